import { amountsOf, type Exhibit, type Row } from '../write/amounts.ts';
import { scrolling } from './figure.ts';
import type { Format } from './format.ts';
import { textWidth } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';

export interface Column<Entry> {
  readonly heading: string;
  readonly cell: (row: Entry) => Content;
  /** A column of words. The others hold numbers, and are set to the right. */
  readonly words?: boolean;
  readonly total?: string | undefined;
}

const PHONE_WIDTH = 328;
const CELL_PADDING = 10;
const ROWS_MEASURED = 100;
const MOST_ROWS_OF_EXHIBIT = 200;

type Offered<Entry> = Column<Entry> | false | undefined;

/** The first column heads the rows. One that is `false` or `undefined` is left out. */
export function table<Entry>(name: string, rows: readonly Entry[], offered: readonly Offered<Entry>[]): Markup {
  const columns = offered.filter((column) => !!column);
  const [first, ...rest] = columns;
  const body = rows.map((row) => columns.map(({ cell }) => cell(row)));
  const totals = columns.map(({ total }) => total);
  // A table that is too wide for a phone is set there as a list, in which each cell repeats its heading.
  const isWide = leastWidth([...body.slice(0, ROWS_MEASURED), totals], columns) > PHONE_WIDTH;
  const kind = ({ words }: Column<Entry>): string => (words ? 'words' : 'number');
  const line = ([head, ...contents]: readonly Content[]): Markup => {
    const cells = rest.map(
      (column, k) =>
        html`<td class="${kind(column)}"${isWide && html` data-heading="${column.heading}"`}>${contents[k]}</td>`,
    );
    return html`<tr><th scope="row">${head}</th>${cells}</tr>`;
  };
  const headings = rest.map((column) => html`<th scope="col" class="${kind(column)}">${column.heading}</th>`);
  return scrolling(
    html`<table${isWide && html` class="broad"`}><thead><tr><th scope="col">${first.heading}</th>${headings}</tr></thead>
      <tbody>${body.map(line)}</tbody>
      ${first.total && html`<tfoot>${line(totals)}</tfoot>`}</table>`,
    name,
  );
}

export function exhibitTable(exhibit: Exhibit, format: Format): Content {
  const { title, headings, names, rows, totals } = exhibit;
  const write = format.writerOfRounded(amountsOf(exhibit));
  const textOf = (cell: Row[number] = '–'): string => (typeof cell === 'string' ? cell : write(cell));
  const columns = headings.map((heading, k) => ({
    heading: k < names ? capitalized(heading) : format.heading(capitalized(heading)),
    words: k < names,
    cell: (row: Row) => (k < names ? html`<bdi>${textOf(row[k])}</bdi>` : textOf(row[k])),
    total: totals && capitalized(textOf(totals[k])),
  }));
  const cut = html`<p class="note">These are the first ${MOST_ROWS_OF_EXHIBIT}. The workbook has all.</p>`;
  return [table(title, rows.slice(0, MOST_ROWS_OF_EXHIBIT), columns), rows.length > MOST_ROWS_OF_EXHIBIT && cut];
}

/** In pixels, if lines break only between words. A table's letters are a tenth larger than a picture's. */
function leastWidth(lines: readonly (readonly Content[])[], columns: readonly { heading: string }[]): number {
  const wordsOf = (content: Content): string[] => html`${content}`.source.split(/<[^>]*>|[ -]/);
  const widths = columns.map(({ heading }, k) =>
    Math.max(...[heading, ...lines.map((cells) => cells[k])].flatMap(wordsOf).map(textWidth)),
  );
  return widths.reduce((sum, width) => sum + 1.1 * width + CELL_PADDING, -CELL_PADDING);
}

/** Set apart, so that a name in a script that runs from right to left does not reorder what is around it. */
export function nameOf(players: readonly string[], player: number): Markup {
  return html`<bdi data-player="${player}">${players[player]}</bdi>`;
}

export function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
