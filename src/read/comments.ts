// A line that starts with # is a comment, but a name may start so too.
import { counted, quote } from '../text.ts';
import type { Row } from './rows.ts';
import type { Sequence } from './sequence.ts';

/** People put a blank after the mark of a real comment. */
export function mayBeRow({ cells }: Row): boolean {
  return cells.length > 1 && /^(?:#|%|\/\/)[^\s#%]/.test(cells[0]);
}

/** A warning, if there are any of these comments in the shape of a pair or a row. */
export function commentWarnings(shaped: Sequence<Row>, shape: 'pair' | 'row'): string[] {
  return shaped
    .take(1)
    .map(
      ({ cells, line }) =>
        `skipped ${counted(shaped.count(), 'comment')} in the shape of a ${shape} (first: line ${line}). ` +
        `If ${quote(cells[0])} is a player, put the name in double quotes.`,
    );
}
