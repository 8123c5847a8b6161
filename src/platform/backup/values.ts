import neo4j from 'neo4j-driver';
import { StartupError } from '../errors.js';

// Converts property values to JSON and back without loss. Strings, booleans, lists and safe integers are written as
// plain JSON. Any other value becomes an object whose only key is the name of its type.

export type Properties = Record<string, unknown>;

const DATE = ['year', 'month', 'day'];
const TIME = ['hour', 'minute', 'second', 'nanosecond'];

/** For each of the driver's temporal and spatial types, its constructor's arguments in order. */
const FIELDS = {
  DateTime: [...DATE, ...TIME, 'timeZoneOffsetSeconds', 'timeZoneId'],
  LocalDateTime: [...DATE, ...TIME],
  Date: DATE,
  Time: [...TIME, 'timeZoneOffsetSeconds'],
  LocalTime: TIME,
  Duration: ['months', 'days', 'seconds', 'nanoseconds'],
  Point: ['srid', 'x', 'y', 'z'],
};
const STRUCTURES = Object.entries(FIELDS) as [keyof typeof FIELDS, string[]][];

const mapValues = (properties: Properties, map: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(properties).map(([name, value]) => [name, map(value)]));

/** The properties must come from a driver that returns integers as `bigint`, since a `number` is taken for a float. */
export const encodeProperties = (properties: Properties) => mapValues(properties, encode);

export const decodeProperties = (properties: Properties) => mapValues(properties, decode);

function encode(value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : { Integer: String(value) };
  if (typeof value === 'number') return { Float: Object.is(value, -0) ? '-0' : String(value) };
  if (value === undefined || value === null) return null;
  if (Array.isArray(value)) return value.map(encode);
  if (value instanceof Int8Array) return { Bytes: Buffer.from(value).toString('base64') };
  const structure = STRUCTURES.find(([type]) => value instanceof neo4j.types[type]);
  if (!structure)
    throw new StartupError(`A property is a ${value.constructor.name}, which a backup cannot hold.`);
  const [type, fields] = structure;
  return { [type]: fields.map((field) => encode((value as Properties)[field])) };
}

function decode(json: unknown): unknown {
  if (typeof json === 'number') return BigInt(json);
  if (typeof json !== 'object') return json;
  if (json === null) return undefined;
  if (Array.isArray(json)) return json.map(decode);
  const [[type, content]] = Object.entries(json) as [[string, unknown]];
  if (type === 'Integer') return BigInt(content as string);
  if (type === 'Float') return Number(content);
  if (type === 'Bytes') return new Int8Array(Buffer.from(content as string, 'base64'));
  const Structure = neo4j.types[type as keyof typeof FIELDS] as new (...fields: unknown[]) => unknown;
  return new Structure(...(content as unknown[]).map(decode));
}
