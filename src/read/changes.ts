// The changes of a what-if as users type them: `Ann,Bo` for those who leave, and `Ann+Bo=70` for a new value.
import { InputError } from '../errors.ts';
import { option } from '../mention.ts';
import { quote } from '../text.ts';

/** Names with a separator between them, or a JSON list, which can hold any name. */
export function namesIn(text: string, separator: string, players: readonly string[]): string[] {
  if (/^\[".*"\]$/s.test(text)) return parseNames(text);
  const names = text
    .normalize('NFC')
    .split(separator)
    .map((name) => name.trim());
  const spoilt =
    names.length > 1 && players.find((name) => name.includes(separator) && text.normalize('NFC').includes(name));
  if (!spoilt) return names;
  throw new InputError(
    `the name ${quote(spoilt)} holds a "${separator}". Give the names as a JSON list, such as ["A","B"].`,
  );
}

function parseNames(text: string): string[] {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${quote(text)} is no JSON list of names, such as ["A","B"].`);
  }
}

export function newValueIn(text: string, players: readonly string[]): [string[], string] {
  const [, coalition, value] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (value) return [namesIn(coalition, '+', players), value];
  throw new InputError(`${option('set')} cannot be ${quote(text)}. Give a coalition and its value, as in A+B=900.`);
}
