import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import { jsonBytes } from '../memory/json-bytes.js';

const deflate = promisify(deflateRaw);

/** Deflate, no flags, no time, unknown system (RFC 1952). */
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);

/** A few bytes that differ each time a body is sent. Each must be under 64 kB. */
export type Wrapping = readonly [before: Buffer, after: Buffer];

/** The finished bytes of an answer. However often they are sent, they are compressed once. */
export class Body {
  #deflated: Promise<Buffer> | undefined;

  constructor(readonly bytes: Buffer) {}

  /** What is not bytes already is sent as JSON. */
  static of(value: unknown): Body {
    if (value instanceof Body) return value;
    return new Body(Buffer.isBuffer(value) ? value : jsonBytes(value));
  }

  /** Deflate's blocks can be strung together, so the wrapping goes uncompressed around blocks that are kept. */
  async gzipped([before, after]: Wrapping): Promise<Buffer[]> {
    const { bytes } = this;
    // A sync flush ends on a whole byte, and leaves the stream open for another block.
    const deflated = await (this.#deflated ??= deflate(bytes, { finishFlush: constants.Z_SYNC_FLUSH }));
    const trailer = Buffer.allocUnsafe(8);
    // zlib restarts the checksum at an empty buffer that has no address.
    const parts = [before, bytes, after].filter(({ length }) => length > 0);
    trailer.writeUInt32LE(parts.reduce((sum, part) => crc32(part, sum), 0));
    trailer.writeUInt32LE((before.length + bytes.length + after.length) % 2 ** 32, 4);
    return [
      Buffer.concat([GZIP_HEADER, storedBlockHeader(before, false), before]),
      deflated,
      Buffer.concat([storedBlockHeader(after, true), after, trailer]),
    ];
  }
}

/** RFC 1951, section 3.2.4. */
function storedBlockHeader({ length }: Buffer, isLast: boolean): Buffer {
  const header = Buffer.allocUnsafe(5);
  header.writeUInt8(Number(isLast));
  header.writeUInt16LE(length, 1);
  header.writeUInt16LE(length ^ 0xffff, 3);
  return header;
}
