import { expect } from 'chai';
import { KINDS } from '../../../src/mosip/masterdata/kinds/all.js';
import { isTranslated, linkOf, linksOf } from '../../../src/mosip/masterdata/model/kind.js';
import { useMasterData } from '../../support/masterdata.js';
import { answered, declined } from '../../support/mosip.js';

// This list is written out instead of read from the declarations, so that a mistake in either one fails the test.
const INACTIVE_UNTIL_TRANSLATED =
  `location holiday gender documentCategory documentType title template centreType centre machineType
  machineSpecification machine deviceType deviceSpecification device`.split(/\s+/);

const depthOf = (kind) => Math.max(0, ...linksOf(kind).map(({ to }) => (to === kind ? 0 : 1 + depthOf(to))));
const IN_ORDER = KINDS.toSorted((one, other) => depthOf(one) - depthOf(other));

const SAMPLES = {
  integer: 1,
  boolean: true,
  date: '2027-03-05',
  time: '09:00:00',
  instant: '2027-03-05T09:00:00.000Z',
  degrees: '12.3456',
};

/** Builds a record with every field filled. All kinds use the same sample key, so every reference finds its target. */
function sampleOf(kind) {
  const entries = Object.entries(kind.fields).flatMap(([name, { type, computed }]) => {
    if (computed || linkOf(kind, name)?.to === kind || (name === 'regCenterId' && kind.fields[name].optional))
      return [];
    return [[name, SAMPLES[type] ?? 'abc']];
  });
  return {
    ...Object.fromEntries(entries),
    ...(kind.name === 'blocklistedWord' && { langCode: 'eng' }),
    ...(kind.name === 'locationLevel' && { hierarchyLevel: 7 }),
  };
}

describe('every kind of master data', () => {
  const master = useMasterData(null);
  const addressOf = (kind, row) => kind.key.map((field) => encodeURIComponent(row[field])).join('/');

  for (const kind of IN_ORDER) {
    const [path] = kind.paths;
    const sample = sampleOf(kind);
    const request = { ...(isTranslated(kind) && { langCode: 'eng' }), isActive: true, ...sample };

    it(`${kind.name}: is validated, created language by language, looked up, and has a history`, async () => {
      const [mandatory] = Object.entries(kind.fields).findLast(([, field]) => !field.optional);
      if (!(kind.generatedKey && mandatory === kind.key[0]))
        await declined(
          master.post(path, { ...request, [mandatory]: null }),
          '999',
          new RegExp(`^${mandatory}: is required`),
        );
      const [limited, { max } = {}] =
        Object.entries(kind.fields).findLast(
          ([name, field]) => field.type === 'text' && field.max && name !== 'langCode',
        ) ?? [];
      if (limited)
        await declined(
          master.post(path, { ...request, [limited]: 'x'.repeat(max + 1) }),
          '999',
          new RegExp(`: is longer than the limit of ${max} `),
        );
      if (isTranslated(kind)) await declined(master.post(path, { ...request, langCode: 'fra' }), '383');

      expect(await answered(master.post(path, request))).to.include({
        isActive: !INACTIVE_UNTIL_TRANSLATED.includes(kind.name),
      });
      await declined(master.post(path, request), kind.codes.exists, /already exists/);
      if (isTranslated(kind)) {
        expect(await answered(master.get(`${path}/missingids/fra`))).to.have.length(1);
        expect(await answered(master.post(path, { ...request, langCode: 'fra' }))).to.include({
          isActive: kind.name !== 'centre',
        });
      }
      await answered(master.put(path, { ...request, ...(isTranslated(kind) && { langCode: 'fra' }) }));

      const stamps = { isActive: true, createdBy: 'tester', isDeleted: false };
      const { data, totalItems } = await answered(master.get(`${path}/all`));
      expect(totalItems).to.equal(isTranslated(kind) ? 2 : 1);
      for (const row of data) expect(row).to.include({ ...sample, ...stamps });
      const { history } = await answered(master.get(`${path}/history/${addressOf(kind, sample)}/2999-01-01`));
      expect(history[0]).to.include({ ...sample, ...stamps });
      for (const [list, paths] of Object.entries(kind.lookUps ?? {})) {
        for (const lookUp of paths.filter((each) => !each.includes('immediatechildren'))) {
          const rows = (
            await answered(master.get(lookUp.replace(/\{(\w+)\}/g, (_, field) => request[field])))
          )[list];
          expect(rows[0], lookUp).to.include({ ...sample, isActive: true });
        }
      }
    });
  }

  it('cannot be deleted while it is referred to, and is gone once it has been deleted', async () => {
    const routeOf = (kind) => `${kind.paths[0]}/${addressOf(kind, sampleOf(kind)).replace(/\/eng$/, '')}`;
    const referredTo = KINDS.flatMap(linksOf).filter(({ from, to, isOwner }) => from !== to && !isOwner);
    for (const kind of new Set(referredTo.map(({ to }) => to)))
      await declined(
        master.delete(routeOf(kind)),
        kind.codes.inUse,
        /cannot be deleted: it is the \w+ of 1 record/,
      );
    for (const kind of IN_ORDER.toReversed()) {
      await answered(master.delete(routeOf(kind)));
      await declined(master.delete(routeOf(kind)), kind.codes.notFound);
      await declined(
        master.put(kind.paths[0], { langCode: 'eng', isActive: true, ...sampleOf(kind) }),
        kind.codes.notFound,
      );
    }
    const left = await master.cadre.cypher(
      'MATCH (record:Master) RETURN record.isDeleted AS isDeleted, count(*) AS count',
    );
    expect(left).to.eql([{ isDeleted: true, count: KINDS.filter(({ sealed }) => !sealed).length }]);
  });
});
