export const messages = {
  catalogue: { en: 'Catalogue', hi: 'सूची' },
  lead: { en: 'Every position, role, activity and competency.', hi: 'सभी पद, भूमिकाएँ, गतिविधियाँ और दक्षताएँ।' },
  filter: { en: 'Filter by name, code or description', hi: 'नाम, कोड या विवरण से छाँटें' },
  allTypes: { en: 'All types', hi: 'सभी प्रकार' },
  lastChange: { en: 'Last change', hi: 'पिछला बदलाव' },
  nothing: { en: 'Nothing here', hi: 'यहाँ कुछ नहीं है' },
  nothingHint: {
    en: 'Try fewer filters. A status or an area must be typed in full.',
    hi: 'कम फ़िल्टर आज़माएँ। स्थिति या क्षेत्र पूरा लिखना होगा।',
  },
  create: { en: 'New', hi: 'नया' },
  createTitle: { en: 'Add to the framework', hi: 'ढाँचे में जोड़ें' },
  createAction: { en: 'Create', hi: 'बनाएँ' },
  codeHint: {
    en: 'Short and unique, such as R12. All languages share it.',
    hi: 'छोटा और अनोखा, जैसे R12। यह सभी भाषाओं में एक ही रहता है।',
  },
  taken: { en: 'That code belongs to “{name}”. Choose another.', hi: 'यह कोड “{name}” का है। कोई दूसरा चुनें।' },
};
