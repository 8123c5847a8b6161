export const messages = {
  releases: { en: 'Releases', hi: 'रिलीज़' },
  lead: {
    en: 'A release keeps the framework as it was, so that a course can rely on it while work goes on.',
    hi: 'रिलीज़ ढाँचे को उसी रूप में रखती है, ताकि काम चलता रहे और पाठ्यक्रम उस पर भरोसा कर सके।',
  },
  none: { en: 'Nothing has been released yet', hi: 'अभी तक कोई रिलीज़ नहीं हुई है' },
  publish: { en: 'Publish a release', hi: 'रिलीज़ प्रकाशित करें' },
  publishAction: { en: 'Publish', hi: 'प्रकाशित करें' },
  notes: { en: 'Notes', hi: 'टिप्पणियाँ' },
  staysPublic: {
    en: 'Everyone who can read the framework will be able to read it as it is now, even what you delete later. Only an administrator can withdraw a release. Proposals that are not approved are left out.',
    hi: 'जो भी ढाँचा पढ़ सकता है, वह इसे आज के रूप में पढ़ सकेगा, वह भी जो आप बाद में हटाएँगे। रिलीज़ केवल प्रशासक वापस ले सकता है। अस्वीकृत या लंबित प्रस्ताव इसमें नहीं आएँगे।',
  },
  publishedBy: { en: 'Published by {by}', hi: '{by} ने प्रकाशित की' },
  workbook: { en: 'Save as a workbook', hi: 'वर्कबुक सहेजें' },
  withdraw: { en: 'Withdraw', hi: 'वापस लें' },
  withdrawTitle: { en: 'Withdraw {name}?', hi: '{name} वापस लें?' },
  withdrawHint: {
    en: 'Courses that rely on it will stop finding it, and its name cannot be used again.',
    hi: 'इस पर निर्भर पाठ्यक्रमों को यह नहीं मिलेगी, और इसका नाम फिर से इस्तेमाल नहीं हो सकेगा।',
  },
  from: { en: 'From', hi: 'इससे' },
  to: { en: 'To', hi: 'इस तक' },
  between: { en: 'What changed from {from} to {to}', hi: '{from} से {to} तक क्या बदला' },
  same: { en: 'Nothing changed.', hi: 'कुछ नहीं बदला।' },
  print: { en: 'Print', hi: 'प्रिंट करें' },
};
