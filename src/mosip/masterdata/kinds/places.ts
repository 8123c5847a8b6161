import { of, reference, text, translated } from '../model/field.js';
import { kind } from '../model/kind.js';

const level = of('integer', { most: 32_767 });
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
  codes: { missing: '028' },
});

export const location = kind({
  label: 'Location',
  noun: 'location',
  paths: ['/locations'],
  tables: ['location'],
  generates: 'uuid',
  fields: {
    code: text(36),
    name: translated(128),
    hierarchyLevel: level,
    hierarchyName,
    parentLocCode: reference('self', 'PART_OF', { optional: true, missing: '389' }),
  },
  awaitsLanguages: 'strictly',
  answersWhole: true,
  lookUps: {
    locations: [
      '/locations/immediatechildren/{parentLocCode}/{langCode}',
      '/locations/locationhierarchy/{hierarchyName}',
    ],
  },
  codes: { missing: '026', lacksLanguage: '384' },
});

export const zone = kind({
  label: 'Zone',
  noun: 'zone',
  paths: ['/zones'],
  tables: ['zone'],
  generates: 'uuid',
  fields: {
    code: text(36),
    name: translated(128),
    hierarchyLevel: level,
    hierarchyName,
    parentZoneCode: reference('self', 'PART_OF', { optional: true }),
  },
  answersWhole: true,
  codes: { missing: '392' },
});
