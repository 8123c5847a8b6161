import { parseDate } from '../../../platform/index.js';

export type Texts = { language: string; value: string }[];

export type FieldValue = string | number | boolean | Texts | string[];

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

/** An entity of the framework. The code is what it had then, and stands in once the entity is gone. */
export interface EntityReference {
  uid: string;
  code: string;
}

export interface Person {
  uin: string;
  /** Stands for the person in other records and in the audit log, and tells nothing once they are erased. */
  ref: string;
  /** The person's tokens come from this, and so outlast a change of Cadre's secret key. */
  salt: string;
  status: (typeof STATUSES)[number];
  identity: Identity;
  /** As they were when last saved, since the schema may have changed since. */
  handles: string[];
  userId: string | null;
  passwordHash: string | null;
  vids: Vid[];
  position: EntityReference | null;
  centreId: string | null;
  competencies: (EntityReference & { level: number | null })[];
  createdAt: string;
  updatedAt: string;
}

export function isTexts(value: unknown): value is Texts {
  return Array.isArray(value) && typeof value[0] === 'object';
}

/** A field that is one text, or the first of its languages. */
export function plainText({ identity }: Person, field: string): string | undefined {
  const value = identity[field];
  return isTexts(value) ? value[0]?.value : value?.toString();
}

/** `1990/11/25`, from that, `1990-11-25` or `25/11/1990`. */
export function readDay(text: string): string | undefined {
  const parts = /^\d\d\/\d\d\/\d{4}$/.test(text) ? text.split('/').reverse() : text.split(/[-/]/);
  return parts.length === 3 && text.length === 10 && parseDate(parts.join('-')) ? parts.join('/') : undefined;
}

export function ageOf(person: Person, today = new Date()): number | undefined {
  const born = readDay(plainText(person, 'dateOfBirth') ?? '')?.replaceAll('/', '');
  // As numbers, two dates differ by ten thousand for each whole year between them.
  const day = today.toISOString().slice(0, 10).replaceAll('-', '');
  return born === undefined ? undefined : Math.floor((Number(day) - Number(born)) / 10_000);
}

/** `left  indexfinger` is `Left IndexFinger`. Undefined for what is no part of that modality. */
export function readSubType(type: Modality, written: string): string | undefined {
  const squeezed = (text: string) => text.replace(/[\s_]/g, '').toLowerCase();
  if (type === 'FACE' || ['', 'unknown'].includes(squeezed(written))) return '';
  const parts =
    type === 'IRIS' ? [''] : [' Thumb', ' IndexFinger', ' MiddleFinger', ' RingFinger', ' LittleFinger'];
  return ['Left', 'Right']
    .flatMap((side) => parts.map((part) => side + part))
    .find((name) => squeezed(name) === squeezed(written));
}
