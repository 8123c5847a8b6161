import { expect } from 'chai';
import { FIELD_NAMES, KIND_NAMES, SYNONYMS } from '../../src/console/master-data/names.js';
import { KINDS } from '../../src/mosip/masterdata/kinds/all.js';
import { linkOf } from '../../src/mosip/masterdata/model/kind.js';

describe("the console's names for master data", () => {
  it('cover every kind and every field', () => {
    const isNamed = (kind, name) => linkOf(kind, name) ?? (SYNONYMS[name] ?? name) in FIELD_NAMES;
    const unnamed = KINDS.flatMap((kind) => [
      ...(kind.name in KIND_NAMES ? [] : [kind.name]),
      ...Object.keys(kind.fields).filter((name) => !isNamed(kind, name)),
    ]);
    expect(unnamed).to.eql([]);
  });
});
