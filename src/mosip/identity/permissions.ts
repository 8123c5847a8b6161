export const MANAGE_PEOPLE = 'people:keep';
export const READ_HISTORY = 'people:history';
export const AUTHENTICATE = 'people:authenticate';

export const IDENTITY_GRANTS = {
  REGISTRAR: [MANAGE_PEOPLE, READ_HISTORY, AUTHENTICATE],
  /** For the programme's own systems, such as a registration client or a residents' portal. */
  INTERNAL_SERVICE: [READ_HISTORY, AUTHENTICATE],
};
