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
  partlyTranslated: { en: 'Partly translated', hi: 'अधूरा अनुवाद' },
  partlyTranslatedHint: {
    en: 'Translations that lack the description or a level of their source.',
    hi: 'वे अनुवाद जिनमें मूल का विवरण या कोई स्तर छूटा है।',
  },
  retiredInUse: { en: 'Retired, but in use', hi: 'हटाए गए, पर जुड़े हुए' },
  retiredInUseHint: {
    en: 'Retired entries that are still under one that is not.',
    hi: 'प्रयोग से हटाई गई वे प्रविष्टियाँ जो अब भी किसी चालू प्रविष्टि के अंतर्गत हैं।',
  },
  usedUnder: {
    en: 'Under {count} entry|Under {count} entries',
    hi: '{count} प्रविष्टि के अंतर्गत|{count} प्रविष्टियों के अंतर्गत',
  },
  vagueLevels: { en: 'Vague levels', hi: 'अस्पष्ट स्तर' },
  vagueLevelsHint: {
    en: 'Levels that start with a word such as “understands”. A level should say what the person can be seen to do.',
    hi: 'वे स्तर जिनमें “समझता है” जैसे शब्द हैं। स्तर में वह काम होना चाहिए जो व्यक्ति करता हुआ दिखे।',
  },
  incompleteLevels: { en: 'Incomplete levels', hi: 'अधूरे स्तर' },
  incompleteLevelsHint: {
    en: 'Competencies with some but not all five levels, or with one name on two.',
    hi: 'वे दक्षताएँ जिनमें पाँचों स्तर नहीं हैं, या दो स्तरों का नाम एक है।',
  },
  lacksLevels: { en: 'Lacks {number}', hi: '{number} बाकी' },
  sameName: { en: 'Same name on {number}', hi: '{number} का नाम एक है' },
  syllabusActivities: { en: 'Activities like a syllabus', hi: 'पाठ्यक्रम जैसी गतिविधियाँ' },
  syllabusActivitiesHint: {
    en: 'Activities that start with a word such as “describe”. An activity should be a task of the job.',
    hi: 'वे गतिविधियाँ जिनमें “वर्णन करें” जैसे शब्द हैं। गतिविधि नौकरी का कोई काम होनी चाहिए।',
  },
  outdatedTerms: { en: 'Outdated terms', hi: 'पुराने शब्द' },
  outdatedTermsHint: {
    en: 'Text with a term that an administrator has listed as replaced.',
    hi: 'वह पाठ जिसमें ऐसा शब्द है जिसे प्रशासक ने पुराना बताया है।',
  },
  compare: { en: 'Compare', hi: 'तुलना करें' },
  openWorkbench: { en: 'Translate them one after another', hi: 'एक-एक करके अनुवाद करें' },
  replaceEverywhere: { en: 'Replace everywhere', hi: 'हर जगह बदलें' },
  replace: { en: 'Replace', hi: 'बदलें' },
  replaceHint: {
    en: '“{old}” becomes “{replacement}” in names, descriptions and levels.',
    hi: 'नामों, विवरणों और स्तरों में “{old}” की जगह “{replacement}” हो जाएगा।',
  },
  willChange: {
    en: 'This changes {count} entry|This changes {count} entries',
    hi: 'इससे {count} प्रविष्टि बदलेगी|इससे {count} प्रविष्टियाँ बदलेंगी',
  },
  replaced: {
    en: 'Replaced. You can undo it under Changes.',
    hi: 'बदल दिया गया। आप इसे “बदलाव” में पूर्ववत कर सकते हैं।',
  },
  wordLists: { en: 'Word lists', hi: 'शब्द-सूचियाँ' },
  wordListsHint: {
    en: 'These only advise. They never stop anyone from saving.',
    hi: 'ये केवल सलाह देती हैं। ये किसी को सहेजने से नहीं रोकतीं।',
  },
  termsFormat: {
    en: 'One on each line, as: sub-centre = health post',
    hi: 'हर पंक्ति में एक, जैसे: उपकेंद्र = आरोग्य मंदिर',
  },
  phrasesFormat: {
    en: 'How the name starts, one on each line. know* also finds “knows”, and *word finds it anywhere.',
    hi: 'नाम की शुरुआत, हर पंक्ति में एक। समझ* से “समझता” भी मिलेगा, और *शब्द से वह कहीं भी मिलेगा।',
  },
  notATerm: {
    en: '“{line}” needs the old term, then =, then the new one.',
    hi: '“{line}” में पुराना शब्द, फिर =, फिर नया शब्द होना चाहिए।',
  },
};
