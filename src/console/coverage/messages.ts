export const messages = {
  coverage: { en: 'Skills by place', hi: 'स्थान के अनुसार कौशल' },
  lead: {
    en: 'Of the people who hold a position, how many have each competency at the level that it needs.',
    hi: 'किसी पद पर काम करने वालों में से कितनों के पास हर दक्षता अपेक्षित स्तर पर है।',
  },
  sheet: { en: 'Save as a sheet', hi: 'शीट सहेजें' },
  everywhere: { en: 'Everywhere', hi: 'सभी स्थान' },
  up: { en: 'Up one level', hi: 'एक स्तर ऊपर' },
  people: { en: 'People', hi: 'लोग' },
  share: { en: '{met} of {people}', hi: '{people} में से {met}' },
  withheld: { en: 'Withheld', hi: 'नहीं दिखाया गया' },
  key: {
    en: 'The darker a cell, the more people fall short. A dash is a group of fewer than five, or one that would give such a group away.',
    hi: 'खाना जितना गहरा, उतने ज़्यादा लोग स्तर से नीचे। डैश का अर्थ है पाँच से कम लोगों का समूह, या ऐसा समूह जिससे वह पता चल जाए।',
  },
  noPosition: { en: 'The framework has no position yet', hi: 'ढाँचे में अभी कोई पद नहीं है' },
};
