// The parts of a workbook, which is a zip archive.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../errors.ts';
import { LIMITS, pastLimit } from '../../limits.ts';

/** Deflate packs at most a thousandfold, so one step unpacks a few megabytes. */
const STEP = 1 << 13;

export class Archive {
  /** By the name of a part: the size that it claims to have when unpacked. */
  private readonly sizes = new Map<string, number>();
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    unzipping(() => unzipSync(bytes, { filter: ({ name, originalSize }) => !this.sizes.set(name, originalSize) }));
  }

  has(name: string): boolean {
    return this.sizes.has(name);
  }

  /** The claimed size is checked first, and the part is then held to it. */
  text(name: string): string {
    const claimed = this.sizes.get(name);
    if (claimed === undefined) throw damaged();
    this.unpacked += claimed;
    if (this.unpacked > LIMITS.unpackedBytes.most) throw pastLimit(LIMITS.unpackedBytes, 'Save the sheet as CSV.');

    const content = new Uint8Array(claimed);
    let size = 0;
    let isWhole = false;
    const unzip = new Unzip((file) => {
      if (file.name !== name) return;
      file.ondata = (error, chunk, isLast) => {
        if (error || size + chunk.length > claimed) throw damaged();
        content.set(chunk, size);
        size += chunk.length;
        isWhole = isLast;
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    for (let start = 0; start < this.bytes.length && !isWhole; start += STEP) {
      unzipping(() => unzip.push(this.bytes.subarray(start, start + STEP), start + STEP >= this.bytes.length));
    }
    if (size < claimed) throw damaged();
    return new TextDecoder().decode(content);
  }
}

export function damaged(): InputError {
  return new InputError('this workbook is cut off or damaged. Save it again, as xlsx or CSV.');
}

function unzipping(work: () => unknown): void {
  try {
    work();
  } catch {
    throw damaged();
  }
}
