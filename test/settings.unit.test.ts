import { expect } from 'chai';
import { parseLanguage } from '../src/platform/index.js';
import { parseSettings } from '../src/settings.js';
import { failureOf } from './support/checks.js';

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
      CADRE_SECRET_KEY: 'k'.repeat(32),
    });
    expect([neo4j, meilisearch]).to.eql([
      {
        uri: 'neo4j+s://db.example',
        username: 'neo4j',
        password: 'a b ',
        database: 'neo4j',
        browserUrl: undefined,
      },
      'off',
    ]);
  });

  it('do not let the address of a mail server weaken TLS beyond this machine', () => {
    const parse = (url) => () => parseSettings({ CADRE_SMTP_URL: url, CADRE_MAIL_FROM: 'otp@example.org' });
    for (const option of [
      'requireTLS=false',
      'ignoreTLS=1',
      'opportunisticTLS=true',
      'tls.rejectUnauthorized=0',
    ])
      expect(parse(`smtp://mail.example?${option}`), option).to.throw(/always uses verified TLS/);
    expect(parse('smtp://localhost?service=gmail')).to.throw(/must not set service/);
    for (const url of ['smtp://localhost?ignoreTLS=true', 'smtp://mail.example?name=cadre&requireTLS=true'])
      expect(parse(url), url).not.to.throw();
  });

  it('are safe by default', () => {
    const { auth, allowedOrigins, trustedProxies } = parseSettings({});
    expect([auth.mode, auth.publicMetrics, allowedOrigins, trustedProxies]).to.eql(['local', false, [], []]);
    expect(() => parseSettings({ NEO4J_URI: 'bolt://db' })).to.throw(/CADRE_SECRET_KEY is needed/);
    expect(() => parseSettings({ CADRE_AUTH: 'oidc' })).to.throw(/ISSUER is needed[^]*AUDIENCE is needed/);
  });

  it('write origins as a browser does', () => {
    const { allowedOrigins } = parseSettings({
      CADRE_ALLOWED_ORIGINS: 'HTTPS://Portal.example:443/, capacitor://localhost',
    });
    expect(allowedOrigins).to.eql(['https://portal.example', 'capacitor://localhost']);
  });

  it('report every problem together, without the values', async () => {
    const wrong = {
      PORT: '70000',
      NEO4J_URI: 'bolt://u:hush@db',
      MEILI_URL: 'hush',
      CADRE_SEED: 'hush',
      CADRE_SECRET_KEY: 'hush',
      CADRE_ALLOWED_ORIGINS: 'https://a.example, *',
      CADRE_TRUSTED_PROXIES: '0.0.0.0/0',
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
