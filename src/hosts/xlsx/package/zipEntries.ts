import { constants, gzipSync, inflateRawSync } from 'node:zlib';
import { formatCount, LIMITS } from '../../../workbook/limits';
import { damaged, FileFault } from './fileFault';
import { describeOtherFormat } from './otherFormats';

// The usual unzip libraries trust the stated sizes and skip the checksums, so a damaged file could be misread in silence.

export interface ZipEntry {
  readonly name: string;
  unpack(): Uint8Array;
}

const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const METHOD = { stored: 0, deflated: 8 };
const ENCRYPTED_FLAG = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const END_RECORD_BYTES = 22;
const LONGEST_COMMENT = 65_535;

/** A gzip file ends with the checksum of its contents, and then their size. Node has `crc32` only from 20.15. */
function crc32(bytes: Uint8Array): number {
  const wrapped = gzipSync(bytes, { level: 0 });
  return wrapped.readUInt32LE(wrapped.length - 8);
}

/** `undefined` if the data are damaged, or unpack to more than `size` bytes. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) });
  } catch {
    return undefined;
  }
}

class ZipReader {
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  private number(at: number, width: 2 | 4 | 8): number {
    if (at < 0 || at + width > this.bytes.length) throw damaged('it is cut short');
    if (width === 8) return Number(this.view.getBigUint64(at, true));
    return width === 2 ? this.view.getUint16(at, true) : this.view.getUint32(at, true);
  }

  private directory(): { start: number; count: number } {
    const last = this.bytes.length - END_RECORD_BYTES;
    for (let end = last; end >= Math.max(0, last - LONGEST_COMMENT); end--) {
      if (this.number(end, 4) !== SIGNATURE.end) continue;
      if (end < 20 || this.number(end - 20, 4) !== SIGNATURE.zip64Locator) {
        return { start: this.number(end + 16, 4), count: this.number(end + 10, 2) };
      }
      const record = this.number(end - 12, 8);
      return { start: this.number(record + 48, 8), count: this.number(record + 32, 8) };
    }
    throw damaged('it is cut short');
  }

  /** An entry's unpacked size, packed size and place, each of which may have moved to its Zip64 field. */
  private extent(entry: number, extra: number, extraEnd: number): number[] {
    let field = extra;
    while (field < extraEnd && this.number(field, 2) !== 1) field += 4 + this.number(field + 2, 2);
    let moved = 0;
    return [24, 20, 42]
      .map((offset) => this.number(entry + offset, 4))
      .map((stated) =>
        stated === IN_ZIP64_FIELD && field < extraEnd ? this.number(field + 4 + 8 * moved++, 8) : stated,
      );
  }

  private unpack(name: string, entry: number, [size, packedSize, header]: number[]): Uint8Array {
    if (this.number(entry + 8, 2) & ENCRYPTED_FLAG) {
      throw new FileFault('is encrypted. Save a copy as .xlsx without the password.');
    }
    const start = header + 30 + this.number(header + 26, 2) + this.number(header + 28, 2);
    const packed = this.bytes.subarray(start, start + packedSize);
    const method = this.number(entry + 10, 2);
    if (method !== METHOD.stored && method !== METHOD.deflated) throw damaged(`${name} is packed in an unknown way`);
    const unpacked = method === METHOD.stored || packedSize === 0 ? packed : inflate(packed, size);
    if (unpacked?.length !== size) throw damaged(`${name} does not unpack to its stated size`);
    if (crc32(unpacked) !== this.number(entry + 16, 4)) throw damaged(`${name} fails its checksum`);
    return unpacked;
  }

  entries(): ZipEntry[] {
    const { start, count } = this.directory();
    const entries: ZipEntry[] = [];
    let total = 0;
    for (let next = start; entries.length < count;) {
      const entry = next;
      if (this.number(entry, 4) !== SIGNATURE.entry) throw damaged('its list of parts cannot be read');
      const extra = entry + 46 + this.number(entry + 28, 2);
      const extraEnd = extra + this.number(entry + 30, 2);
      const name = new TextDecoder().decode(this.bytes.subarray(entry + 46, extra));
      const extent = this.extent(entry, extra, extraEnd);
      entries.push({ name, unpack: () => this.unpack(name, entry, extent) });
      total += extent[0];
      next = extraEnd + this.number(entry + 32, 2);
    }
    if (total > LIMITS.unpackedBytes) {
      const [size, limit] = [total, LIMITS.unpackedBytes].map((bytes) => formatCount(Math.ceil(bytes / 1e6)));
      throw new FileFault(
        `unpacks to ${size} MB, and the limit is ${limit} MB. Save a copy without the sheets that the model does not need.`,
        'limit',
      );
    }
    return entries;
  }
}

/** Lists a zip archive and unpacks nothing. No entry can later unpack to more than the size that was counted here. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b || bytes[2] > 7) throw describeOtherFormat(bytes);
  return new ZipReader(bytes).entries();
}
