// What a file holds once it is unpacked and decoded: text, or the cells of a sheet or an array.

import { InputError } from '../../errors.ts';
import { checkFileSize, LIMITS, pastLimit } from '../../limits.ts';
import { option } from '../../mention.ts';
import { checkedLinesOf } from '../counts.ts';
import type { ReadOptions } from '../options.ts';
import type { Grid } from '../rows.ts';
import { decodeText, gunzip, startsWith } from './decode.ts';
import { delimitedGrid } from './delimited.ts';
import { isJson } from './format.ts';
import { notationGrid } from './notations.ts';

export type Content = Uint8Array | ArrayBuffer | string;
/** The lines of a text end in LF. */
export type Source = string | Grid;

export interface SourceOptions extends Pick<ReadOptions, 'sheet' | 'decimal' | 'format'> {
  /** For a file beside the game's, what it lists: `owners`, say. A sheet or a key of that name is the one to read. */
  readonly topic?: string | undefined;
}

/** Deflate spends at least 2 bits on 258 bytes. */
const MOST_PACKING = 1032;
const [GZIP, ZIP, OLD_OFFICE, NUMPY] = ['\x1f\x8b', 'PK\x03\x04', '\xd0\xcf\x11\xe0', '\x93NUMPY'];
/** xz, bzip2, Zstandard and 7-Zip. */
const PACKED = ['\xfd7zXZ', 'BZh91AY', '(\xb5/\xfd', '7z\xbc\xaf'];

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP);
}

export function isArray(bytes: Uint8Array): boolean {
  return startsWith(bytes, NUMPY);
}

/** The bytes or the text of a file, without gzip's compression. */
export async function unpack(content: Content): Promise<Uint8Array | string> {
  if (typeof content === 'string') return content;
  const bytes = bytesOf(content);
  if (!startsWith(bytes, GZIP)) return bytes;
  const unpacked = await gunzip([bytes], Math.min(MOST_PACKING * bytes.length, LIMITS.unpackedBytes.most));
  if (unpacked === 'damaged') throw new InputError('this gzip file is cut off or damaged. Fetch or pack it again.');
  if (unpacked !== 'too long') return unpacked;
  throw pastLimit(LIMITS.unpackedBytes, 'Solve a smaller game, or unpack the file first if it is a bare vector.');
}

export async function openSource(
  content: Uint8Array | string,
  options: SourceOptions,
  warnings: string[],
): Promise<Source> {
  const begins = (signature: string): boolean => startsWith(content, signature);
  checkFileSize(content.length, begins(NUMPY));
  if (begins(ZIP))
    return (await import('./workbook/workbook.ts')).readWorkbook(content as Uint8Array, options, warnings);
  if (begins(OLD_OFFICE)) {
    throw new InputError('this is an Excel 97 workbook, or one with a password. Save it as plain xlsx or as CSV.');
  }
  if (PACKED.some(begins)) throw new InputError('this file is packed, and not with gzip. Unpack it first.');
  if (options.sheet !== undefined)
    throw new InputError(`${option('sheet')} is for workbooks, and this is none. Leave it out.`);
  const isMatrix = options.format === 'two-sided' || options.format === 'matrix';
  if (begins(NUMPY)) return (await import('./npy.ts')).npyGrid(content as Uint8Array, isMatrix);
  const text = decodeText(content, warnings);
  if (text.trim() !== '') return text;
  throw new InputError('the file is empty. Check that it was saved, and that its name is right.');
}

/** The cells of a source that is in no graph's own format. */
export async function gridOf(source: Source, topic?: string): Promise<Grid> {
  if (typeof source !== 'string') return source;
  if (isJson(source)) return (await import('./json-grid.ts')).jsonGrid(source, topic);
  return notationGrid(source, checkedLinesOf(source)) ?? delimitedGrid(source);
}

function bytesOf(content: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new InputError("readGame takes a file's content: a Uint8Array, an ArrayBuffer or a string.");
}
