// A game and all its options in the fragment of an address, which a browser sends to no server. Links are kept and
// mailed, so each version of the format must open in every later release. docs/report.md describes it.
import { gzipSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../src/errors.ts';
import { LIMITS, pastLimit } from '../src/limits.ts';
import { ruleNamed } from '../src/rules/rules.ts';
import { quote } from '../src/text.ts';
import { ASKED_FIELDS, type Asked, OWN_SPLIT, rulesIn } from './asked.ts';
import type { Input } from './input.ts';

const VERSION = '1';
const FRAGMENT = /^#game=(\d+)\.([\w-]*)$/;
const TOO_LARGE = 'Send the game as a file.';

export interface Linked {
  readonly given: Input;
  readonly asked: Asked;
}

type Fields = Readonly<Record<string, unknown>>;

export function isGameFragment(fragment: string): boolean {
  return fragment.startsWith('#game=');
}

export function fragmentOf({ given: { name, text, options, owners }, asked }: Linked): string {
  if (text === undefined || (owners && owners.text === undefined)) {
    throw new InputError(`a link holds text, and this file is too large or is no text. ${TOO_LARGE}`);
  }
  const json = strToU8(
    JSON.stringify({ name, text, options, owners: owners && { name: owners.name, text: owners.text }, asked }),
  );
  if (json.length > LIMITS.linkBytes.most) throw pastLimit(LIMITS.linkBytes, TOO_LARGE);
  const base64 = btoa(strFromU8(gzipSync(json, { level: 9, mtime: 0 }), true));
  return `#game=${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** The reading options are checked where every input's are, by `readGame`. */
export async function openFragment(fragment: string): Promise<Linked> {
  // Base 64 and gzip make no text half as long again.
  if (fragment.length > 1.5 * LIMITS.linkBytes.most) throw pastLimit(LIMITS.linkBytes, TOO_LARGE);
  const [, version, packed] = FRAGMENT.exec(fragment) ?? [];
  if (version === undefined) throw damaged();
  if (version !== VERSION) throw new InputError('it was made by a later release. Open it in that one.');
  const fields = await unpacked(packed).catch((error) => {
    throw error instanceof InputError ? error : damaged();
  });
  const { options = {}, owners, asked = {}, ...game } = objectOf(fields);
  if (!Object.values(objectOf(options)).flat().every(isScalar)) throw damaged();
  return {
    given: { ...fileOf(game), options: objectOf(options), ...(owners !== undefined && { owners: fileOf(owners) }) },
    asked: askedOf(objectOf(asked)),
  };
}

/** The platform's own gzip checks the sum at the end, so a link that a mail has cut short is never solved. */
async function unpacked(packed: string): Promise<unknown> {
  const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
  const reader = new Blob([bytes as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough(new DecompressionStream('gzip'))
    .getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > LIMITS.linkBytes.most) {
      await reader.cancel();
      throw pastLimit(LIMITS.linkBytes, TOO_LARGE);
    }
    text += decoder.decode(next.value, { stream: true });
  }
  return JSON.parse(text);
}

function fileOf(value: unknown): Input {
  const { name, text, ...rest } = objectOf(value);
  refuseUnknown(Object.keys(rest));
  if (typeof text !== 'string' || !(name === undefined || typeof name === 'string')) throw damaged();
  return { name, text, options: {} };
}

function askedOf(fields: Fields): Asked {
  refuseUnknown(Object.keys(fields).filter((name) => !ASKED_FIELDS.some((known) => known === name)));
  if (!Object.values(fields).every((value) => typeof value === 'string')) throw damaged();
  const asked = { rule: 'nucleon', ...fields } as Asked;
  ruleNamed(asked.rule);
  rulesIn(asked);
  if (asked.near !== undefined && asked.near !== OWN_SPLIT && ruleNamed(asked.near).takes?.includes('near'))
    throw damaged();
  return asked;
}

/** To pass over a field would be to answer another question than the sender's. */
function refuseUnknown([name]: readonly string[]): void {
  if (name !== undefined)
    throw new InputError(`this release does not know its field ${quote(name)}. Open it in a later one.`);
}

function objectOf(value: unknown): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw damaged();
  return value as Fields;
}

function isScalar(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function damaged(): InputError {
  return new InputError('it is cut off or damaged. Copy all of it, or ask for it again.');
}
