export const messages = {
  quality: { en: 'Quality', hi: 'गुणवत्ता' },
  lead: {
    en: 'What is missing, out of date or duplicated. Choose a cell to see what it lacks.',
    hi: 'क्या छूटा है, पुराना है या दोहराया गया है। किसी खाने को चुनकर देखें कि उसमें क्या बाकी है।',
  },
  coverage: { en: 'Translation coverage', hi: 'अनुवाद की स्थिति' },
  noText: { en: 'There is nothing to translate yet.', hi: 'अभी अनुवाद के लिए कुछ नहीं है।' },
  complete: { en: 'complete', hi: 'पूरा' },
  toGo: { en: '{count} to go', hi: '{count} बाकी' },
  toFix: { en: 'To fix', hi: 'सुधारना है' },
  showAll: { en: 'Show all', hi: 'सब दिखाएँ' },
  nothingToFix: { en: 'Nothing to fix here', hi: 'यहाँ सुधारने को कुछ नहीं है' },
  untranslated: { en: 'Untranslated', hi: 'अनुवाद बाकी' },
  untranslatedHint: {
    en: 'Entries that lack a language. Choose the language to write it.',
    hi: 'वे प्रविष्टियाँ जो किसी भाषा में नहीं हैं। लिखने के लिए वह भाषा चुनें।',
  },
  stale: { en: 'Out of date', hi: 'पुराने अनुवाद' },
  staleHint: {
    en: 'Translations whose source text has changed since.',
    hi: 'वे अनुवाद जिनका मूल पाठ बाद में बदला है।',
  },
  sourceChanged: { en: 'Source changed {date}', hi: 'मूल बदला: {date}' },
  orphans: { en: 'Unused', hi: 'अप्रयुक्त' },
  orphansHint: {
    en: 'Roles, activities and competencies that are not under anything.',
    hi: 'वे भूमिकाएँ, गतिविधियाँ और दक्षताएँ जो किसी के अंतर्गत नहीं हैं।',
  },
  childless: { en: 'Empty', hi: 'खाली' },
  childlessHint: {
    en: 'Positions, roles and activities with nothing under them.',
    hi: 'वे पद, भूमिकाएँ और गतिविधियाँ जिनके अंतर्गत कुछ नहीं है।',
  },
  undefinedLevels: { en: 'Undefined levels', hi: 'अपरिभाषित स्तर' },
  undefinedLevelsHint: {
    en: 'Levels that an activity requires, and that the competency does not describe.',
    hi: 'वे स्तर जो किसी गतिविधि को चाहिए, पर दक्षता में लिखे नहीं गए हैं।',
  },
  nearDuplicates: { en: 'Possible duplicates', hi: 'संभावित दोहराव' },
  nearDuplicatesHint: {
    en: 'Names that differ only in spelling or word order.',
    hi: 'वे नाम जिनमें केवल वर्तनी या शब्दों के क्रम का अंतर है।',
  },
};
