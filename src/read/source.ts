// The content of any file as text: unpacked, decoded, and for a workbook the rows of one sheet.
import { InputError } from '../errors.ts';
import { checkFileSize, LIMITS, pastLimit } from '../limits.ts';
import { decodeText, startsWith } from './decode.ts';
import type { ReadOptions } from './options.ts';

export type Content = Uint8Array | ArrayBuffer | string;

export interface Source {
  /** Its lines end in LF. */
  readonly text: string;
  /** What stands between the cells, if the text was made from a sheet. */
  readonly separator?: string | undefined;
}

const GZIP = [0x1f, 0x8b];
/** Deflate spends at least 2 bits on 258 bytes. */
const MOST_PACKING = 1032;
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** The bytes or the text of a file, without gzip's compression. */
export async function unpack(content: Content): Promise<Uint8Array | string> {
  if (typeof content === 'string') return content;
  const bytes = bytesOf(content);
  return startsWith(bytes, GZIP) ? gunzip(bytes) : bytes;
}

export async function openSource(
  content: Uint8Array | string,
  options: Pick<ReadOptions, 'sheet' | 'decimal'>,
  warnings: string[],
): Promise<Source> {
  checkFileSize(content.length, false);
  if (typeof content !== 'string' && startsWith(content, ZIP)) {
    const { readWorkbook } = await import('./workbook/workbook.ts');
    return readWorkbook(content, options, warnings);
  }
  if (typeof content !== 'string' && startsWith(content, OLD_OFFICE)) {
    throw new InputError('this is an Excel 97 workbook, or one with a password. Save it as plain xlsx or as CSV.');
  }
  if (options.sheet !== undefined) throw new InputError('--sheet is for workbooks, and this is none. Leave it out.');
  const text = decodeText(content, warnings);
  if (text.trim() === '')
    throw new InputError('the file is empty. Check that it was saved, and that its name is right.');
  return { text };
}

function bytesOf(content: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new InputError("readGame takes a file's content: a Uint8Array, an ArrayBuffer or a string.");
}

/** The platform's own gzip checks the sum at the end of the file. */
async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  const damaged = (): never => {
    throw new InputError('this gzip file is cut off or damaged. Fetch or pack it again.');
  };
  // Memory that is never written to costs nothing, whereas joining chunks would need all of it twice.
  const whole = new Uint8Array(Math.min(MOST_PACKING * bytes.length, LIMITS.unpackedBytes.most));
  let size = 0;
  for (let next = await reader.read().catch(damaged); !next.done; next = await reader.read().catch(damaged)) {
    if (size + next.value.length > whole.length) {
      await reader.cancel();
      throw pastLimit(LIMITS.unpackedBytes, 'Solve a smaller game, or unpack the file first if it is a bare vector.');
    }
    whole.set(next.value, size);
    size += next.value.length;
  }
  return whole.subarray(0, size);
}
