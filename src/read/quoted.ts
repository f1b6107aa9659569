// Rows whose cells may stand in double quotes.
import Papa from 'papaparse';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { lineAt, linesOf } from './lines.ts';
import { cellsOf, type Row, rowOf } from './rows.ts';
import { Sequence } from './sequence.ts';

/** The rows of a text, by their separator. Comment lines count as blank. */
export function quotedRows(text: string): (separator: string) => Sequence<Row> {
  const body = text.replace(/(?<![^\n])[^\S\n]*(?:#|%|\/\/)[^\n]*/g, '');
  // Quotes also count after a blank, as in `"Ann", "Bo"`.
  const tight = /[\t;|,] +"/.test(body) ? body.replace(/("[^"]*")|([\t;|,]) +(?=")/g, '$1$2') : body;
  return (separator) => csvRows(tight, separator);
}

/** The rows of strict CSV, which has no comments. */
export function csvRows(text: string, delimiter: string): Sequence<Row> {
  // The parser has no limit of its own on the cells of a row.
  const longLines = linesOf(text).filter((line) => line.text.length > LIMITS.cells.most);
  longLines.each((line) => cellsOf(line.text, delimiter));
  return new Sequence((visit) => {
    let next = 1;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      fastMode: false,
      step: ({ data, errors }, parser) => {
        const line = next++;
        if (errors.length > 0) {
          throw new InputError('a quoted cell does not end properly. Close it, and write a " inside it as "".', line);
        }
        for (const cell of data) next += lineAt(cell, cell.length) - 1;
        if (visit(rowOf(data, line)) === true) parser.abort();
      },
    });
  });
}
