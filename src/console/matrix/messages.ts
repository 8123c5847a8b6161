export const messages = {
  title: { en: 'Positions against competencies', hi: 'पद और दक्षताएँ' },
  size: {
    en: '{positions} × {competencies}. Similar positions stand together.',
    hi: '{positions} × {competencies}। मिलते-जुलते पद पास-पास हैं।',
  },
  anyArea: { en: 'All areas', hi: 'सभी क्षेत्र' },
  findPosition: { en: 'Filter positions', hi: 'पद छाँटें' },
  workbook: { en: 'Save as a workbook', hi: 'वर्कबुक सहेजें' },
  empty: { en: 'No position needs a competency here', hi: 'यहाँ किसी पद को कोई दक्षता नहीं चाहिए' },
  noLevel: { en: 'No level named', hi: 'स्तर नहीं दिया गया' },
  notNeeded: { en: 'Not needed', hi: 'आवश्यक नहीं' },
  askedBy: { en: 'Activities that ask for it', hi: 'जिन गतिविधियों में यह चाहिए' },
  details: { en: 'Details', hi: 'ब्योरा' },
};
