export const MANAGE_PEOPLE = 'people:keep';
export const READ_HISTORY = 'people:history';
export const AUTHENTICATE = 'people:authenticate';
export const COUNT_PEOPLE = 'people:count';
/** Needed to choose a position or a competency. */
const READ_FRAMEWORK = 'framework:read';

export const IDENTITY_GRANTS = {
  REGISTRAR: [MANAGE_PEOPLE, READ_HISTORY, AUTHENTICATE, COUNT_PEOPLE, READ_FRAMEWORK],
  /** Sees counts, and no person. */
  PLANNER: [COUNT_PEOPLE, READ_FRAMEWORK],
  /** For the programme's own systems, such as a registration client or a residents' portal. */
  INTERNAL_SERVICE: [READ_HISTORY, AUTHENTICATE],
};
