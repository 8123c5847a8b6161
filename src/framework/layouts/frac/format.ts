// What the import and the export of a FRAC workbook must agree on.

export const LABELS = {
  position: 'Position',
  code: 'Position code',
  summary: 'Job summary',
  language: 'Language',
};

/** A column that says whether an activity applies at a posting, such as `P1: Sub-centre`. */
export const POSTING = /^P\d+\s*:/i;

/**
 * Numbers an outline as a workbook does: R1, R2 and so on, and A1, A2 and so on across all the roles. An activity that
 * several roles share has one number.
 */
export function outlineCodes<Entry>(
  roles: readonly Entry[],
  activitiesOf: (role: Entry) => readonly Entry[],
): Map<Entry, string> {
  const activities = [...new Set(roles.flatMap(activitiesOf))];
  return new Map([
    ...roles.map((role, index): [Entry, string] => [role, `R${index + 1}`]),
    ...activities.map((activity, index): [Entry, string] => [activity, `A${index + 1}`]),
  ]);
}

/** Codes with the same key are the same code: `C03`, `c-3` and `C3`. */
export function referenceKey(code: string): string {
  return code.toUpperCase().replace(/^(\p{L}*)[\s._\p{Pd}]*0*(\d+)$/u, '$1$2');
}
