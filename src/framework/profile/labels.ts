import { baseLanguage } from '../../platform/index.js';

const ENGLISH = {
  title: 'Job description',
  alsoCalled: 'Also called',
  purpose: 'Purpose',
  duties: 'Roles and activities',
  roles: 'Roles',
  activities: 'Activities',
  competencies: 'Competencies',
  level: 'Level',
  revision: 'Revision',
  retired: 'Retired',
  untranslated:
    'Text with this mark has no translation yet, and is shown in the language that the mark names.',
  empty: 'No roles have been written for this position yet.',
  print: 'Print',
  explore: 'See the graph',
  languages: 'Languages',
};

export type Labels = typeof ENGLISH;

/** The translations are model-written. */
const LABELS: Partial<Record<string, Labels>> = {
  en: ENGLISH,
  hi: {
    title: 'कार्य विवरण',
    alsoCalled: 'अन्य नाम',
    purpose: 'उद्देश्य',
    duties: 'भूमिकाएँ और गतिविधियाँ',
    roles: 'भूमिकाएँ',
    activities: 'गतिविधियाँ',
    competencies: 'दक्षताएँ',
    level: 'स्तर',
    revision: 'संशोधन',
    retired: 'प्रचलन से बाहर',
    untranslated: 'इस चिह्न वाले पाठ का अनुवाद अभी नहीं हुआ है। वह चिह्न में लिखी भाषा में दिखाया गया है।',
    empty: 'इस पद की भूमिकाएँ अभी नहीं लिखी गई हैं।',
    print: 'प्रिंट करें',
    explore: 'ग्राफ़ देखें',
    languages: 'भाषाएँ',
  },
  ar: {
    title: 'الوصف الوظيفي',
    alsoCalled: 'مسميات أخرى',
    purpose: 'الغرض',
    duties: 'الأدوار والأنشطة',
    roles: 'الأدوار',
    activities: 'الأنشطة',
    competencies: 'الكفاءات',
    level: 'المستوى',
    revision: 'المراجعة',
    retired: 'ملغى',
    untranslated: 'النص الذي يحمل هذه العلامة لم يُترجم بعد، ويظهر باللغة التي تشير إليها العلامة.',
    empty: 'لم تُكتب أدوار لهذه الوظيفة بعد.',
    print: 'طباعة',
    explore: 'عرض المخطط',
    languages: 'اللغات',
  },
  fr: {
    title: 'Fiche de poste',
    alsoCalled: 'Autres appellations',
    purpose: 'Mission',
    duties: 'Rôles et activités',
    roles: 'Rôles',
    activities: 'Activités',
    competencies: 'Compétences',
    level: 'Niveau',
    revision: 'Révision',
    retired: 'Retiré',
    untranslated: 'Un texte ainsi marqué n’est pas encore traduit. Il figure dans la langue indiquée.',
    empty: 'Aucun rôle n’a encore été rédigé pour ce poste.',
    print: 'Imprimer',
    explore: 'Voir le graphe',
    languages: 'Langues',
  },
  ta: {
    title: 'பணி விவரம்',
    alsoCalled: 'பிற பெயர்கள்',
    purpose: 'நோக்கம்',
    duties: 'பொறுப்புகளும் செயல்பாடுகளும்',
    roles: 'பொறுப்புகள்',
    activities: 'செயல்பாடுகள்',
    competencies: 'திறன்கள்',
    level: 'நிலை',
    revision: 'திருத்தம்',
    retired: 'வழக்கில் இல்லை',
    untranslated: 'இந்தக் குறியுள்ள உரை இன்னும் மொழிபெயர்க்கப்படவில்லை. அது குறியில் உள்ள மொழியில் காட்டப்படுகிறது.',
    empty: 'இந்தப் பதவிக்கான பொறுப்புகள் இன்னும் எழுதப்படவில்லை.',
    print: 'அச்சிடு',
    explore: 'வரைபடத்தைக் காண்க',
    languages: 'மொழிகள்',
  },
};

/** The page's own words, with the language that they are in: English, for a language that has none. */
export function labelsFor(language: string): { labels: Labels; language: string } {
  const labels = LABELS[baseLanguage(language)];
  return labels ? { labels, language } : { labels: ENGLISH, language: 'en' };
}
