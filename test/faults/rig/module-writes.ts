import { expect } from 'chai';
import { ok } from '../../support/checks.js';
import { bearer } from '../../support/client.js';
import { variant } from '../../support/framework.js';
import { registrarOfPeople, texts } from '../../support/identity.js';
import { masterClient } from '../../support/masterdata.js';
import { answered } from '../../support/mosip.js';

/** Writes proposals, master data and people, each until it is acknowledged, and checks that each is stored once. */
export class ModuleWrites {
  count = 0;

  constructor(adminToken, reviewerToken) {
    Object.assign(this, { adminToken, reviewerToken });
  }

  #master = ({ url }) => masterClient(url, bearer(this.adminToken));
  #people = ({ url }) => registrarOfPeople({ url, token: this.adminToken });

  /** @param write sends a request under an Idempotency-Key until it gets a response */
  async writeEach(write) {
    const name = `Fault${this.count}x`;
    const post = (path, body, token = this.adminToken) =>
      write((api, headers) => api.as(token).json('POST', `/v1/entity/${path}`, body, headers));
    const { id } = (await post('proposals', { title: name })).result;
    await post(`create?proposal=${id}`, variant(`C-${name}`));
    const { version } = (await post(`proposals/${id}/submit`)).result;
    await post(`proposals/${id}/approve`, { version }, this.reviewerToken);

    const gender = { code: name, genderName: name, langCode: 'eng', isActive: true };
    await answered(write((api, headers) => this.#master(api).post('/gendertypes', gender, headers)));
    const person = { identity: { fullName: texts(name) } };
    await answered(write((api, headers) => this.#people(api).post('/identity', person, headers)));
    this.count += 1;
  }

  async expectStoredOnce(api, cypher) {
    const names = Array.from({ length: this.count }, (_, index) => `Fault${index}x`);
    const logged = await cypher(
      "MATCH (state:State) WHERE state.key STARTS WITH 'c-fault' RETURN state.key AS key",
    );
    expect(logged.map(({ key }) => key)).to.have.members(names.map((name) => `c-${name.toLowerCase()}`));
    expect((await ok(api.get('proposals', { limit: 0 }))).result.total).to.equal(this.count);
    const genders = await cypher(
      "MATCH (gender:Gender) WHERE gender.code STARTS WITH 'Fault' RETURN gender.code AS code",
    );
    expect(genders.map(({ code }) => code)).to.have.members(names);
    expect((await answered(this.#people(api).get('/people?text=fault'))).total).to.equal(this.count);
  }
}
