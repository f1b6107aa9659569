// Packed bytes to bytes, and bytes to text.
import { InputError } from '../../errors.ts';
import { lineAt } from '../lines.ts';

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode these as Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const PIECE = 1 << 16;
/** How XML and DOT name their encoding. */
const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)|\bgraph\b.*\bcharset\s*=\s*"?([\w.:-]+)/is;

/** The text of a file, with its lines ending in LF. */
export function decodeText(input: Uint8Array | string, warnings: string[]): string {
  const text = typeof input === 'string' ? input : decode(input, warnings);
  if (text.includes('\0')) throw new InputError('this is not a text file in UTF-8 or UTF-16. Save it as CSV or xlsx.');
  // Joined files have byte-order marks in the middle, and DOS ended files with Ctrl-Z.
  const body = (text.endsWith('\x1a') ? text.slice(0, -1) : text).replaceAll('\ufeff', '');
  return body.includes('\r') ? withLineFeeds(body) : body;
}

/** Each character of the signature stands for a byte. */
export function startsWith(bytes: Uint8Array | string, signature: string): boolean {
  return [...signature].every((byte, i) => bytes[i] === byte.charCodeAt(0));
}

/** Piece by piece, as one replacement in a long text keeps an object for each line. */
function withLineFeeds(text: string): string {
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE;
    if (text[end - 1] === '\r') end += /^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0;
    const lines = text.slice(start, end).split(/\r\r?\n|\r/);
    pieces.push(lines.join('\n'));
  }
  return pieces.join('');
}

function decode(bytes: Uint8Array, warnings: string[]): string {
  const marked = markedEncoding(bytes);
  // Text with accents that is valid UTF-8 is that, whatever it declares: editors change the one and not the other.
  const text = decodeAs(marked ?? 'utf-8', bytes);
  if (text !== undefined) return text;
  const stated = marked ?? declaredEncoding(bytes);
  if (stated) {
    const declared = decodeAs(stated, bytes);
    if (declared !== undefined) return declared;
    throw new InputError(`this is not valid ${stated.toUpperCase()} text. Is the file cut off or damaged?`);
  }
  refuseMixedEncodings(bytes);
  warnings.push('the file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.');
  return decodeAs('windows-1252', bytes) as string;
}

/** Undefined if the bytes are not in that encoding. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

/** The platform's name for the encoding that the text declares, unless that is one of Unicode's. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const [, xml, dot] = DECLARATION.exec(new TextDecoder().decode(bytes.subarray(0, 2000))) ?? [];
  const label = (xml ?? dot)?.replace(/^latin-/i, 'latin').replace(/^iso-?8859[-_]?/i, 'iso-8859-');
  if (label === undefined || /^utf/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InputError(`the file declares the encoding ${label}, which is not known. Save it as UTF-8.`, 1);
  }
}

/** Text in Windows-1252 is hardly ever valid UTF-8 in most of its accents. Such a file is UTF-8 with stray bytes. */
function refuseMixedEncodings(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  let validOverStray = 0;
  for (const [character] of text.matchAll(/\P{ASCII}/gu)) validOverStray += character === '\ufffd' ? -1 : 1;
  if (validOverStray < 0) return;
  const line = lineAt(withLineFeeds(text.slice(0, text.indexOf('\ufffd'))), Infinity);
  throw new InputError('this line is not UTF-8, though others are. Mend it, and save the file as UTF-8.', line);
}

/** The encoding that a byte-order mark names, or that the zero bytes of UTF-16 give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xef\xbb\xbf')) return 'utf-8';
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 1000);
  for (const [i, byte] of sample.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Unpacks the pieces of a gzip file into at most so many bytes. The platform's own gzip checks the sum at its end. */
export async function gunzip(pieces: Uint8Array[], most: number): Promise<Uint8Array | 'damaged' | 'too long'> {
  const packed = new Blob(pieces as Uint8Array<ArrayBuffer>[]).stream();
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  // Memory that is never written to costs nothing, whereas joining chunks would need all of it twice.
  const whole = new Uint8Array(most);
  for (let size = 0; ; ) {
    const next = await reader.read().catch(() => undefined);
    if (!next) return 'damaged';
    if (next.done) return whole.subarray(0, size);
    if (size + next.value.length > most) {
      await reader.cancel().catch(() => undefined);
      return 'too long';
    }
    whole.set(next.value, size);
    size += next.value.length;
  }
}
