// Bytes to text.
import { InputError } from '../errors.ts';
import { lineAt } from './lines.ts';

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode these as Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const PIECE = 1 << 16;

/** The text of a file, with its lines ending in LF. */
export function decodeText(input: Uint8Array | string, warnings: string[]): string {
  const text = typeof input === 'string' ? input : decode(input, warnings);
  if (text.includes('\0')) throw new InputError('this is not a text file in UTF-8 or UTF-16. Save it as CSV or xlsx.');
  // Joined files have byte-order marks in the middle, and DOS ended files with Ctrl-Z.
  const body = (text.endsWith('\x1a') ? text.slice(0, -1) : text).replaceAll('\ufeff', '');
  return body.includes('\r') ? withLineFeeds(body) : body;
}

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** Piece by piece, as one replacement in a long text keeps an object for each line. */
function withLineFeeds(text: string): string {
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE;
    if (text[end - 1] === '\r') end += /^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0;
    pieces.push(
      text
        .slice(start, end)
        .split(/\r\r?\n|\r/)
        .join('\n'),
    );
  }
  return pieces.join('');
}

function decode(bytes: Uint8Array, warnings: string[]): string {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (marked) throw new InputError(`this is not valid ${marked.toUpperCase()} text. Is the file cut off or damaged?`);
    refuseMixedEncodings(bytes);
    warnings.push('the file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.');
    const text = new TextDecoder('windows-1252').decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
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
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 1000);
  sample.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
