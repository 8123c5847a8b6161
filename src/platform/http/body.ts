import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import { jsonBytes } from '../memory/json-bytes.js';

const deflate = promisify(deflateRaw);

/** Deflate, no flags, no time, unknown system (RFC 1952). */
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);

/** The bytes sent before and after a body, which differ for each response. Each part must be under 64 kB. */
export type Wrapping = readonly [before: Buffer, after: Buffer];

/** A serialised response body. It is compressed only once, however often it is sent. */
export class Body {
  #deflated: Promise<Buffer> | undefined;

  constructor(readonly bytes: Buffer) {}

  /** Any value other than a Buffer is serialised as JSON. */
  static of(value: unknown): Body {
    if (value instanceof Body) return value;
    return new Body(Buffer.isBuffer(value) ? value : jsonBytes(value));
  }

  /** Deflate blocks can be concatenated, so the wrapping goes in stored blocks around the cached compressed ones. */
  async gzipped([before, after]: Wrapping): Promise<Buffer[]> {
    const { bytes } = this;
    // A sync flush ends on a whole byte, and leaves the stream open for another block.
    const deflated = await (this.#deflated ??= deflate(bytes, { finishFlush: constants.Z_SYNC_FLUSH }));
    const trailer = Buffer.allocUnsafe(8);
    // Empty parts are left out: zlib resets the checksum when it is given a null buffer.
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
