import { expect } from 'chai';
import { inWords } from '../../src/platform/logger.js';

describe('a log line on a terminal', () => {
  const worded = (entry) => inWords(JSON.stringify({ level: 'info', time: 'now', pid: 1, ...entry }));

  it('is in words', () => {
    expect([
      worded({ migration: '001-log', msg: 'migration applied' }),
      worded({ level: 'warn', err: { message: 'refused', stack: 'long' }, msg: 'not ready' }),
      worded({ req: { method: 'GET', path: '/' }, res: { status: 200 }, responseTime: 3, requestId: 'a' }),
    ]).to.eql([
      'Migration applied (migration: 001-log)',
      'Warning: not ready: refused',
      'GET /: 200 in 3 ms',
    ]);
  });

  it('cannot control the terminal', () => {
    expect(worded({ reason: '\u001b[2J', msg: 'failed' })).not.to.include('\u001b');
  });
});
