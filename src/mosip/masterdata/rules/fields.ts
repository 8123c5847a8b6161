import { INVALID, named } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { tooLong } from '../model/values.js';
import { type Rule, touches } from './rule.js';

export const withinLengths: Rule = function* ({ kind, before, after }) {
  const parts = [
    { old: before?.values, fresh: after.values, langCode: undefined },
    ...Object.keys(after.texts).map((langCode) => ({
      old: before?.texts[langCode],
      fresh: after.texts[langCode],
      langCode,
    })),
  ];
  for (const { old, fresh, langCode } of parts) {
    for (const [field, { type, most = Infinity }] of Object.entries(kind.fields)) {
      const value = fresh?.[field];
      if (typeof value !== 'string' || type === 'degrees' || value === old?.[field]) continue;
      // `length` counts a character beyond the basic plane twice.
      if (value.length > most && Array.from(value).length > most)
        yield { field, code: INVALID, sentence: tooLong(most), weight: 'oddity', langCode };
    }
  }
};

export const referencesExist: Rule = async function* (change, draft) {
  for (const { field, to, missing = to.codes.missing } of linksOf(change.kind)) {
    const key = change.after.values[field] ?? null;
    if (key === null || !touches(change, field) || (await draft.find(to, key))) continue;
    const isGone = to.decommissions && (await draft.get(to, String(key)));
    yield isGone
      ? { field, code: '418', sentence: `the ${named(to, key)} has been decommissioned.` }
      : { field, code: missing, sentence: `there is no ${named(to, key)}.` };
  }
};
