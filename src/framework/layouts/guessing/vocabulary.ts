// The words that people use in headings, in English, Hindi, French and Spanish. In each list the likeliest come first.
import type { EntityType } from '../../model/entity-types.js';

export const NOUNS: Record<EntityType, string> = {
  POSITION:
    'position, job role, job, designation, post, cadre, occupation, occupational, work role, role level, profession, ' +
    'पद, पदनाम, संवर्ग, poste, métier, emploi, puesto, ocupación',
  ROLE: 'role, function, duty, responsibility, भूमिका, दायित्व, fonction, rol, función',
  ACTIVITY: 'activity, task, गतिविधि, कार्य, activité, tâche, actividad, tarea',
  COMPETENCY:
    'competency, competence, skill, capability, ability, tsc ccs, tsc, ccs, दक्षता, कौशल, योग्यता, क्षमता, ' +
    'competencia, habilidad',
};

export const PARTS = {
  name:
    'name, title, preferred label, pref label, label, full name, fullname, short name, shortname, preferred term, ' +
    'statement, term, descriptor, sub theme, नाम, शीर्षक, nom, libellé, intitulé, titre, nombre, título',
  code: 'code, कोड, código, id number, idnumber, identifier, id, reference, ref, number, no, uri, url',
  description:
    'description, definition, विवरण, परिभाषा, descripción, desc, summary, overview, purpose, detail, scope note',
  type: 'type, kind, प्रकार, tipo',
  area: 'area, category, domain, family, group, cluster, track, sector, theme, department, क्षेत्र, श्रेणी, domaine, catégorie',
  level: 'level, proficiency level, proficiency, level required, level name, स्तर, niveau, nivel',
  level_description:
    'level description, proficiency level description, proficiency description, level definition, स्तर विवरण',
};

/** Headings of other names. They are read whole, because most begin with one of the `DISQUALIFIERS`. */
export const OTHER_NAMES = new RegExp(
  '^((alt|alternate|alternative|other|local) ?((job|position|occupation|skill|competency) )?(name|title|label|term)|' +
    'synonym|alia|aliase|also (known as|called)|aka|(अन्य|दूसरे|वैकल्पिक) नाम|autre (nom|appellation)|synonyme|' +
    'otro nombre|sinonimo)$',
);

/** Words that leave a heading's meaning as it is. */
export const QUALIFIERS =
  'key, critical, main, core, major, primary, required, expected, target, minimum, work, job, technical, generic, ' +
  'detailed, overall, short, brief, the, and, knowledge, मुख्य, प्रमुख';

/** Words that make a heading about something else than its row. */
export const DISQUALIFIERS =
  'parent, broader, narrower, alt, alternate, alternative, other, hidden, related, old, previous, former, first, last, ' +
  'file, user, scale, serial, sl, sr, count, total, language, country, that, which';

/** The scales of levels that frameworks use, each from its lowest. */
export const SCALES = [
  'basic, intermediate, advanced, expert, master',
  'awareness, working, practitioner, expert',
  'beginner, intermediate, advanced, expert, master',
  'foundation, intermediate, advanced, expert',
  'foundational, intermediate, advanced, expert',
  'foundational, intermediate, adept, advanced, highly advanced',
  'novice, advanced beginner, competent, proficient, expert',
  'fundamental awareness, novice, intermediate, advanced, expert',
  'awareness, basic, intermediate, advanced, expert',
  'low, medium, high, very high',
  'बुनियादी, मध्यम, उन्नत, विशेषज्ञ',
];

/** For a set of level words that fits none of the scales. */
export const LEVELS_IN_ORDER =
  'fundamental awareness, awareness, aware, low, novice, entry, beginner, introductory, foundation, foundational, basic, ' +
  'बुनियादी, प्रारंभिक, elementary, advanced beginner, developing, working, medium, intermediate, मध्यम, competent, skilled, ' +
  'practitioner, adept, proficient, experienced, high, advanced, उन्नत, highly advanced, very high, expert, विशेषज्ञ, ' +
  'master, mastery';

/** The names of sheets that describe a workbook. */
export const NOTES_SHEET =
  /^(read ?me|notes?|about|cover|instructions?|(table of )?contents|index|legend|meta ?data|version|change ?log|method|sources?|glossary|intro|expert check|review)\b/i;

/** What people put in a cell that has no value. */
export function isFiller(text: string): boolean {
  return /^([-–—.`]*|n\/?a|nil|none|null|nan|tb[cd]|not (in use|applicable|defined))$/i.test(text);
}

export const FOOTNOTE = /^((sources?|notes?|स्रोत|नोट)\s*:|\*|©)/i;
