const MULTILINGUAL = { $ref: '#/definitions/simpleType' };

/** The identity schema that applies unless `CADRE_IDENTITY_SCHEMA` names another. */
export const DEFAULT_SCHEMA = {
  required: ['fullName'],
  properties: {
    fullName: MULTILINGUAL,
    givenName: MULTILINGUAL,
    familyName: MULTILINGUAL,
    dateOfBirth: { type: 'string' },
    gender: MULTILINGUAL,
    phone: {
      type: 'string',
      pattern: '^\\+?[0-9]{7,15}$',
      handle: true,
      handlePattern: '^\\+?[0-9]{7,15}@phone$',
    },
    email: {
      type: 'string',
      maxLength: 254,
      pattern: '^[^\\s@,;<>]+@[^\\s@,;<>.]+(\\.[^\\s@,;<>.]+)+$',
      handle: true,
      handlePattern: '^[^\\s@]+@[^\\s@]+@email$',
    },
    staffId: { type: 'string', maxLength: 64, handle: true, handlePattern: '^[a-z0-9][a-z0-9._-]*@staffid$' },
    addressLine1: MULTILINGUAL,
    addressLine2: MULTILINGUAL,
    addressLine3: MULTILINGUAL,
    city: MULTILINGUAL,
    region: MULTILINGUAL,
    province: MULTILINGUAL,
    postalCode: { type: 'string', maxLength: 20 },
    preferredLang: { type: 'string', pattern: '^[a-z]{3}$' },
    selectedHandles: { type: 'array', items: { type: 'string' } },
  },
};
