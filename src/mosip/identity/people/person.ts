import { parseDate } from '../../../platform/index.js';

export type LocalisedText = { language: string; value: string }[];

export type FieldValue = string | number | boolean | LocalisedText | string[];

/** The fields of the identity schema, without the UIN. */
export type Identity = Partial<Record<string, FieldValue>>;

export const STATUSES = ['ACTIVATED', 'DEACTIVATED', 'BLOCKED'] as const;

export const MODALITIES = ['FINGER', 'IRIS', 'FACE'] as const;

export type Modality = (typeof MODALITIES)[number];

export interface Biometric {
  type: Modality;
  /** Such as `Left IndexFinger`. Empty when it is not known, and for a face. */
  subType: string;
  /** The record's bytes, in base64. */
  value: string;
}

export interface Vid {
  vid: string;
  type: string;
  expiresAt: string | null;
  transactionLimit: number | null;
  isRevoked: boolean;
}

/**
 * Refers to an entity of the framework. `code` is its code when it was assigned, and is shown if the entity is deleted.
 */
export interface EntityReference {
  uid: string;
  code: string;
}

export interface Person {
  uin: string;
  /** An opaque id for the person in other records and in the audit log. It reveals nothing once they are erased. */
  ref: string;
  /** The person's tokens are derived from this, so they stay the same when Cadre's secret key is changed. */
  salt: string;
  status: (typeof STATUSES)[number];
  identity: Identity;
  /**
   * The handles as last saved. They are stored rather than derived, because the identity schema may have changed since.
   */
  handles: string[];
  userId: string | null;
  passwordHash: string | null;
  vids: Vid[];
  position: EntityReference | null;
  centreId: string | null;
  competencies: (EntityReference & { level: number | null })[];
  createdAt: string;
  updatedAt: string;
  /** The number of the change that last saved the record. Records of data format 8 have none. */
  sequence?: number;
}

export function isLocalised(value: unknown): value is LocalisedText {
  return Array.isArray(value) && typeof value[0] === 'object';
}

/** Returns a field as text. For a multilingual field, that is the text in its first language. */
export function plainText({ identity }: Person, field: string): string | undefined {
  const value = identity[field];
  return isLocalised(value) ? value[0]?.value : value?.toString();
}

/** Parses `1990/11/25`, `1990-11-25` or `25/11/1990`, and returns it in the first form. */
export function readDate(text: string): string | undefined {
  const parts = /^\d\d\/\d\d\/\d{4}$/.test(text) ? text.split('/').reverse() : text.split(/[-/]/);
  return parts.length === 3 && text.length === 10 && parseDate(parts.join('-')) ? parts.join('/') : undefined;
}

export function ageOf(person: Person, today = new Date()): number | undefined {
  const born = readDate(plainText(person, 'dateOfBirth') ?? '')?.replaceAll('/', '');
  // Read as YYYYMMDD numbers, two dates differ by 10,000 for each whole year between them.
  const day = today.toISOString().slice(0, 10).replaceAll('-', '');
  return born === undefined ? undefined : Math.floor((Number(day) - Number(born)) / 10_000);
}

/** Normalises `left  indexfinger` to `Left IndexFinger`. Returns undefined if the modality has no such subtype. */
export function readSubType(type: Modality, written: string): string | undefined {
  const normalised = (text: string) => text.replace(/[\s_]/g, '').toLowerCase();
  if (type === 'FACE' || ['', 'unknown'].includes(normalised(written))) return '';
  const parts =
    type === 'IRIS' ? [''] : [' Thumb', ' IndexFinger', ' MiddleFinger', ' RingFinger', ' LittleFinger'];
  return ['Left', 'Right']
    .flatMap((side) => parts.map((part) => side + part))
    .find((name) => normalised(name) === normalised(written));
}
