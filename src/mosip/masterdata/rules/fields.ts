import { linksTo } from '../kinds/all.js';
import { INVALID, nounAndKey } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { tooLong } from '../model/values.js';
import { type Rule, touches } from './rule.js';

export const withinLengths: Rule = function* ({ kind, before, after }) {
  const parts = [
    { old: before?.values, current: after.values, langCode: undefined },
    ...Object.keys(after.texts).map((langCode) => ({
      old: before?.texts[langCode],
      current: after.texts[langCode],
      langCode,
    })),
  ];
  for (const { old, current, langCode } of parts) {
    for (const [field, { type, max = Infinity }] of Object.entries(kind.fields)) {
      const value = current?.[field];
      if (typeof value !== 'string' || type === 'degrees' || value === old?.[field]) continue;
      // `length` counts UTF-16 code units, so a text that seems too long is counted again by code points.
      if (value.length > max && Array.from(value).length > max)
        yield { field, code: INVALID, message: tooLong(max), severity: 'errorUnlessImported', langCode };
    }
  }
};

export const referencesExist: Rule = async function* (change, draft) {
  for (const { field, to, notFound = to.codes.notFound } of linksOf(change.kind)) {
    const key = change.after.values[field] ?? null;
    if (key === null || !touches(change, field) || (await draft.find(to, key))) continue;
    const isDecommissioned = to.decommissions && (await draft.get(to, String(key)));
    yield isDecommissioned
      ? { field, code: '418', message: `the ${nounAndKey(to, key)} has been decommissioned.` }
      : { field, code: notFound, message: `there is no ${nounAndKey(to, key)}.` };
  }
};

export const notDeactivatedInUse: Rule = async function* ({ kind, before, after }, draft) {
  const code = kind.codes.activeInUse;
  if (code === undefined || !before?.isActive || after.isActive) return;
  for (const { from, field } of linksTo(kind)) {
    const user = (await draft.findBy(from, field, after.key)).find(({ isActive }) => isActive);
    const message =
      user && `the ${nounAndKey(from, user.key)} uses it, and is active. Deactivate that first.`;
    if (message) yield { field: 'isActive', code, message, severity: 'errorUnlessImported' };
  }
};
