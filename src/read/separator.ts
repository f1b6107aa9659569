// What stands between the cells of a row.
import { LIMITS, pastLimit } from '../limits.ts';
import { looksNumeric } from './numbers.ts';

const WORD = /"([^"]*)"(?!\S)|\S+/g;

/** The first separator that half of the lines have. Commas come late, as names and numbers often contain them. */
export function findSeparator(sample: readonly string[]): string {
  const unquoted = sample.map((line) => line.replace(/"[^"]*"/g, 'x').trim());
  const separates = (line: string, separator: string): boolean => {
    if (separator !== ',') return line.includes(separator) && !isCommaPair(line, separator);
    if (!line.includes(',')) return false;
    const cells = words(line);
    const onlyInWeight = cells.length === 3 && !`${cells[0]}${cells[1]}`.includes(',') && looksNumeric(cells[2]);
    return !onlyInWeight;
  };
  const counts = [...'\t;|,'].map((mark): [string, number] => [
    mark,
    unquoted.filter((line) => separates(line, mark)).length,
  ]);
  const most = Math.max(...counts.map(([, count]) => count));
  const found = counts.find(
    ([, count]) => 2 * count > sample.length || (count === most && 2 * count === sample.length),
  );
  return found?.[0] ?? ' ';
}

/** Whether the line is two names and a weight between commas, with the other mark only in a later cell. */
function isCommaPair(line: string, mark: string): boolean {
  const [a, b, weight = ''] = line.split(',', 3);
  return !`${a}${b}${weight}`.includes(mark) && looksNumeric(weight);
}

/** Splits at blanks, apart from those in quotes, and drops a comment at the end. */
export function words(line: string): string[] {
  const found: string[] = [];
  WORD.lastIndex = 0;
  for (let word = WORD.exec(line); word && !(word[0] === '#' && found.length >= 2); word = WORD.exec(line)) {
    if (found.push(word[1] ?? word[0]) > LIMITS.cells.most)
      throw pastLimit(LIMITS.cells, 'Start each row on a new line.');
  }
  return found;
}
