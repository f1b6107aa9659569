// The parts of a workbook, which is a zip archive. Its central directory says where each is, and what it must add up to.
import { InputError } from '../../../errors.ts';
import { LIMITS, pastLimit } from '../../../limits.ts';
import { decodeText, gunzip } from '../decode.ts';

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** Stands for a number that is too large for its field, and is found in one of Zip64's. */
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

/** `offset` is where its local header starts. */
type Part = Readonly<Record<'method' | 'checksum' | 'size' | 'packedSize' | 'offset', number>>;

export class Archive {
  private readonly view: DataView;
  /** By name in lower case, as the names of a workbook's parts know no case. */
  private readonly parts = new Map<string, Part>();
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let end = bytes.length - 22;
    while (this.number(end, 4) !== END_OF_DIRECTORY) end--;
    const stated = this.number(end + 16, 4);
    let at = stated === SEE_ZIP64 ? this.number(this.number(end - 12, 8) + 48, 8) : stated;
    while (this.number(at, 4) === DIRECTORY_ENTRY) at = this.addPart(at);
    if (this.parts.size === 0) throw damaged();
  }

  names(): string[] {
    return [...this.parts.keys()];
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  /** The claimed size is checked first. The part is then unpacked as a gzip file, which holds it to its size and sum. */
  async text(name: string): Promise<string> {
    const part = this.parts.get(name.toLowerCase());
    if (!part) throw damaged();
    const { method, checksum, size, packedSize, offset } = part;
    this.unpacked += size;
    if (this.unpacked > LIMITS.unpackedBytes.most) throw pastLimit(LIMITS.unpackedBytes, 'Save the sheet as CSV.');

    const start = offset + 30 + this.number(offset + 26, 2) + this.number(offset + 28, 2);
    const packed = this.bytes.subarray(start, start + packedSize);
    const trailer = Uint8Array.from([checksum, size].flatMap((word) => [0, 8, 16, 24].map((shift) => word >>> shift)));
    const deflated = method === STORED ? (await import('fflate')).deflateSync(packed, { level: 0 }) : packed;
    const content = await gunzip([GZIP_HEADER, deflated, trailer], size);
    if (typeof content === 'string') throw damaged();
    return decodeText(content, []);
  }

  /** Reads the directory's entry that starts here, and returns where the next does. */
  private addPart(at: number): number {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => this.number(at + field, 2));
    const extras = at + 46 + nameLength;
    let wide = extras;
    while (wide < extras + extraLength && this.number(wide, 2) !== 1) wide += 4 + this.number(wide + 2, 2);
    let widened = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const narrow = this.number(at + field, 4);
      return narrow === SEE_ZIP64 ? this.number(wide + 4 + 8 * widened++, 8) : narrow;
    });
    const name = new TextDecoder().decode(this.bytes.subarray(at + 46, extras));
    const part = { method: this.number(at + 10, 2), checksum: this.number(at + 16, 4), size, packedSize, offset };
    this.parts.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), part);
    return extras + extraLength + commentLength;
  }

  private number(at: number, size: 2 | 4 | 8): number {
    if (at < 0 || at + size > this.bytes.length) throw damaged();
    if (size === 8) return Number(this.view.getBigUint64(at, true));
    return size === 2 ? this.view.getUint16(at, true) : this.view.getUint32(at, true);
  }
}

export function damaged(): InputError {
  return new InputError('this workbook is cut off or damaged. Save it again, as xlsx or CSV.');
}
