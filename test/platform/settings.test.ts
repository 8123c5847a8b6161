import { expect } from 'chai';
import { parseLanguage, parseSettings } from '../../src/platform/index.js';
import { failureOf } from '../support/checks.js';

describe('settings', () => {
  it('default to local engines on loopback', () => {
    const expected = {
      host: '127.0.0.1',
      port: 8082,
      neo4j: 'local',
      meilisearch: 'local',
      seed: 'none',
      defaultLanguage: 'en',
    };
    expect(parseSettings({ PORT: '', NEO4J_URI: ' ' })).to.include(expected);
  });

  it('name other servers, or none for search', () => {
    const { neo4j, meilisearch } = parseSettings({
      NEO4J_URI: 'neo4j+s://db.example',
      NEO4J_PASSWORD: 'a b ',
      MEILI_URL: 'OFF',
    });
    expect([neo4j, meilisearch]).to.eql([
      { uri: 'neo4j+s://db.example', username: 'neo4j', password: 'a b ', database: 'neo4j' },
      'off',
    ]);
  });

  it('report every problem together, without the values', async () => {
    const wrong = {
      PORT: '70000',
      NEO4J_URI: 'bolt://u:hush@db',
      MEILI_URL: 'hush',
      CADRE_SEED: 'hush',
      CADRE_DEFAULT_LANGUAGE: 'hush',
    };
    const { message } = await failureOf(Promise.resolve(wrong).then(parseSettings));
    expect(message.match(/(?<=- )\w+/g)).to.have.members(Object.keys(wrong));
    expect(message).not.to.include('hush');
  });
});

describe('language tags', () => {
  it('come out in their usual form', () => {
    const written = ['EN', 'hi_in', 'hin', 'Hindi', 'bengali', 'ZH-hant-tw', 'es-419', 'tl', 'mai'];
    expect(written.map(parseLanguage)).to.eql([
      'en',
      'hi-IN',
      'hi',
      'hi',
      'bn',
      'zh-Hant-TW',
      'es-419',
      'tl',
      'mai',
    ]);
  });

  it('are told from other text', () => {
    for (const text of ['', 'e', 'en-', 'en us', 'klingonese', 'en"'])
      expect(parseLanguage(text), text).to.equal(undefined);
  });
});
