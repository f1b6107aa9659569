import { quote } from './text.ts';

/** Names are compared up to this length, which bounds the time for a million of them. */
const COMPARED = 40;
const MOST_SUGGESTED = 3;

/** A sentence for the message about a name that is not in a list: the nearest names, or else the first ones. */
export function suggestNames(wanted: string, names: readonly string[]): string {
  const target = simplified(wanted);
  let least = Math.ceil(target.length / 2);
  let nearest: string[] = [];
  for (const name of names) {
    const candidate = simplified(name);
    // A part of a name, such as a first name, is as near as one wrong letter.
    const distance = candidate !== target && candidate.includes(target) ? 1 : editDistance(target, candidate, least);
    if (distance < least) [least, nearest] = [distance, []];
    if (distance === least && nearest.length < MOST_SUGGESTED) nearest.push(name);
  }
  if (nearest.length > 0) return `Did you mean ${nearest.map(quote).join(' or ')}?`;
  const first = names.slice(0, MOST_SUGGESTED).map(quote).join(', ');
  return names.length === 0 ? 'The game has none.' : `The names are like these: ${first}.`;
}

function simplified(name: string): string {
  return name.trim().slice(0, COMPARED).toLowerCase();
}

/** Levenshtein's distance, or Infinity as soon as it is known to be more than `most`. */
function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return Infinity;
  let row = [0];
  for (let j = 1; j <= b.length; j++) row.push(j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    if (Math.min(...next) > most) return Infinity;
    row = next;
  }
  return row[b.length];
}
