import { ofType, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';

const level = ofType('integer', { max: 32_767 });
const hierarchyName = translated(64, { column: 'hierarchy_level_name' });

export const locationLevel = kind({
  label: 'LocationLevel',
  noun: 'location level',
  paths: ['/locationHierarchyLevels'],
  tables: ['loc_hierarchy_list', 'location_levels'],
  key: ['hierarchyLevel'],
  title: 'hierarchyLevelName',
  fields: { hierarchyLevel: level, hierarchyLevelName: translated(64) },
  lookUps: {
    locationHierarchyLevels: [
      '/locationHierarchyLevels',
      '/locationHierarchyLevels/{langCode}',
      '/locationHierarchyLevels/{hierarchyLevel}/{langCode}',
    ],
  },
  codes: { notFound: '028' },
});

export const location = kind({
  label: 'Location',
  noun: 'location',
  paths: ['/locations'],
  tables: ['location'],
  generatedKey: 'uuid',
  fields: {
    code: text(36),
    name: translated(128),
    hierarchyLevel: level,
    hierarchyName,
    parentLocCode: reference('self', 'PART_OF', { optional: true, notFound: '389' }),
  },
  inactiveUntilTranslated: 'strict',
  returnsWholeRecord: true,
  lookUps: {
    locations: [
      '/locations/immediatechildren/{parentLocCode}/{langCode}',
      '/locations/locationhierarchy/{hierarchyName}',
    ],
  },
  codes: { notFound: '026', lacksLanguage: '384', alreadyActive: '998', alreadyInactive: '998' },
});

export const zone = kind({
  label: 'Zone',
  noun: 'zone',
  paths: ['/zones'],
  tables: ['zone'],
  generatedKey: 'uuid',
  fields: {
    code: text(36),
    name: translated(128),
    hierarchyLevel: level,
    hierarchyName,
    parentZoneCode: reference('self', 'PART_OF', { optional: true }),
  },
  returnsWholeRecord: true,
  codes: { notFound: '392' },
});
