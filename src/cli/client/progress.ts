import { Presets, SingleBar } from 'cli-progress';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import type { Schemas } from '../../contract/index.js';
import { CommandFailure, EXIT, failureOf } from './failure.js';

/** Follows a long request's events to its result. The bar is drawn on standard error, and only for a terminal. */
export async function followProgress<Result>(request: Promise<Response>): Promise<Result> {
  const format = '{stage} {bar} {percentage}%  {duration_formatted}';
  const bar = new SingleBar({ format, clearOnComplete: true, forceRedraw: true }, Presets.shades_classic);
  bar.start(1, 0, { stage: 'checking' });
  try {
    const events = (await request).body
      ?.pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream());
    for await (const { event, data } of events ?? []) {
      if (event === 'result') return (JSON.parse(data) as { result: Result }).result;
      if (event === 'error') throw failureIn(JSON.parse(data) as Schemas['Failure']);
      const { stage, done, total } = JSON.parse(data) as Schemas['Progress'];
      bar.setTotal(total);
      bar.update(done, { stage });
    }
    throw new CommandFailure(
      EXIT.unavailable,
      'The server stopped responding. Any changes were stored either completely or not at all.',
    );
  } finally {
    bar.stop();
  }
}

function failureIn(body: Schemas['Failure']): CommandFailure {
  return failureOf(['UNAVAILABLE', 'INTERNAL_ERROR'].includes(body.params.err) ? 500 : 400, body);
}
