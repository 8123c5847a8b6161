export const messages = {
  search: { en: 'Search', hi: 'खोजें' },
  searchAll: { en: 'Search the framework', hi: 'ढाँचे में खोजें' },
  matches: { en: 'Matches', hi: 'परिणाम' },
  nothingFound: {
    en: 'Nothing matches. Try other words, or a code.',
    hi: 'कुछ नहीं मिला। दूसरे शब्द या कोड आज़माएँ।',
  },
  createNamed: { en: 'Create “{name}”', hi: '“{name}” बनाएँ' },
};
