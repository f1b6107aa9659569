// Text whose cells stand between separators: CSV and its kin, Markdown, and frames as programs print them.

import { InputError } from '../../errors.ts';
import { isNumber } from '../../exact/parse.ts';
import { LIMITS } from '../../limits.ts';
import { checkLimit } from '../counts.ts';
import { countsUp, FEW, isEntry } from '../frame/columns.ts';
import { headsPlayers } from '../headings.ts';
import { type Cell, isComment, lineAt, linesOf, SAMPLE_SIZE } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import { cellsOf, type Grid, type Row, rowOf, trimmedRow, words } from '../rows.ts';
import { Sequence } from '../sequence.ts';
import { PRINTED_ARRAY } from './format.ts';
import { withoutMarkup } from './notations.ts';

/** The separator is found from so many characters. */
const OPENING = 1 << 18;
/** Excel's way of naming it. */
const DECLARED = /^"?sep=(.)"?(?=\n|$)/;
const COMMENT_OR_QUOTED = /^[^\S\n]*(?:#|%|\/\/).*|(?<=^|[\t;|, ])"[^"]*(?:""[^"]*)*"/gm;
/** The line under the header of a Markdown table, or around those that programs draw. */
const RULE = /^[\s|+:=\u2500-\u257f-]*$/;
const BARRED_RULE = /^[ :-]*[|+][ :]*[-=]+[ :]*[|+][ |+:=-]*$|^[ :]*-{3,}[ :]*\|[ |:-]*$|^[┌╞├╒┏].*[─═━]{3}/m;
const BAR = /(?<!\\)[|│┆┃]/;
/** What pandas, R and Polars print about a frame beside its cells. */
const PRINTED_REMARK =
  /^(?:(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+|\[\d+ rows x \d+ columns\]|(?:\s*<[a-z]{3,5}>)+|\w+ =|shape: \(\d+, \d+\))\s*$/;
/** How a tibble, a data frame of R, a data.table, pandas and Polars show that they leave rows or columns out. */
const LEFT_OUT =
  /^# (?:ℹ|i|…|\.{3}) (?:with )?[\d,]+ more (?:row|variable)|^ *\[ reached |^ *--- *\n *\d+: |^\.{2,} +\.{3}|^ .{0,500}\S {2}\.{3} .{0,500}\n\S.{0,500} \.{3} |^│ … +┆|┆ … ┆/m;
const R_TABLE = /^(?:"[^"\n]*"[\t ,;]?)+(?:\n"\d+"[\t ,;].*)+(?:\n.*)?$/;
const IN_BRACKETS = /\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]/g;
const TEX_TABLE = /\\begin\{(?:tabular|array)\}|&.*\\\\\s*$/m;
const TEX_RULE = /\\(?:begin|end)\{.*|\\(?:hline|toprule|midrule|bottomrule|centering)\b|\\(?:caption|label)\{.*|\\\\/g;
const POLARS_TYPE = /^(?:str|[fiu]\d\d?|bool|list\[\w+\]|)$/;
/** A printed frame is no wider. */
const WIDEST_PRINT = 500;

export function delimitedGrid(whole: string): Grid {
  const gap = LEFT_OUT.exec(whole.slice(0, OPENING));
  if (gap) {
    const remedy = 'Save the whole frame, with write.csv or to_csv.';
    throw new InputError(`this is a print that leaves rows or columns out. ${remedy}`, lineAt(whole, gap.index));
  }
  const declared = DECLARED.exec(whole);
  // Text that was copied from Markdown may keep the lines around its block.
  const unfenced = whole.slice(0, OPENING).includes('```') ? whole.replace(/^```\w*$/gm, '') : whole;
  const text = withoutPrintMarks(unfenced.slice(declared?.[0].length));
  const lines = linesOf(text);
  const start = text.trimStart().slice(0, OPENING);
  const opening = start.replace(COMMENT_OR_QUOTED, (found) => (found[0] === '"' ? 'x' : ''));
  if (BARRED_RULE.test(opening) && BAR.test(opening)) return markdownGrid(lines);

  if (TEX_TABLE.test(opening)) return markdownGrid(lines.map(({ text, line }) => ({ text: asMarkdown(text), line })));

  const sample = linesOf(opening)
    .map(({ text }) => text.trim())
    .take(SAMPLE_SIZE);
  // One column of a sheet, with a margin.
  const isIndented = text[0] === '\t' && sample.length > 2 && sample.slice(-3).every(looksNumeric);
  const separator = declared?.[1] ?? (isIndented ? '\t' : findSeparator(sample));
  const hasComments = ['#', '%', '//'].some((mark) => text.includes(mark));
  const uncommented = hasComments ? lines.filter((line) => !isComment(line.text)) : lines;
  const mayBePrinted = separator === ' ' || separator === ',';
  const hasRemarks = mayBePrinted && [...sample, text.slice(-100).trim().split('\n').pop()].some(isRemark);
  const body = hasRemarks ? uncommented.filter((line) => !isRemark(line.text)) : uncommented;

  const printed = mayBePrinted && !declared ? printedRows(body) : undefined;
  const grid: Grid & { separator: string } = printed
    ? { separator: ' ', rows: printed }
    : text.includes('"') && separator !== ' '
      ? { separator, ...quotedRows(text, separator) }
      : { separator, rows: body.map((line) => unquotedRow(line, separator)) };
  const rows = grid.rows.filter(({ cells }) => cells.length > 0);
  const comments = lines.filter((line) => isComment(line.text)).map((line) => unquotedRow(line, grid.separator));
  return {
    separator: grid.separator,
    comments: hasComments ? (grid.comments ?? comments) : undefined,
    quotesRowNumbers: R_TABLE.test(text.slice(0, 2000)),
    rows: separator === '\t' ? withSpacesAsTabs(rows) : rows,
    otherCuts: declared ? undefined : () => cutsBeforeNumber(body, grid.separator),
  };
}

/** R prints `[,1]` and `[1,]` around a matrix without names, and NumPy a pair of brackets around each row. */
function withoutPrintMarks(text: string): string {
  if (PRINTED_ARRAY.test(text)) return text.replace(/^\s*array\(|[[\],)]/g, ' ');
  // In `"n": 3` the quotes are those of a key, and not of a cell.
  if (/^"\w+": *\d+\n/.test(text)) return text.replace(/^"(\w+)"/, '$1');
  // A data.table puts a colon after the number of a row.
  if (/^ [^:\n]*\n(?: +<.*\n)? *1: +\S+ +\S/.test(text)) return text.replace(/^( *\d+):/gm, '$1 ');
  if (!/^ +\[,1\]|^[^\n]*\n *\[1,\] /.test(text)) return text;
  return text.replace(/\[,(\d+)\]/g, '  V$1').replace(/^( *)\[(\d+),\]/gm, '$1$2   ');
}

function asMarkdown(line: string): string {
  const cells = line.replace(TEX_RULE, '').replace(/^\s*\{\}/, '');
  return cells.includes('&') ? `|${cells.replace(/(?<!\\)&/g, '|')}` : cells;
}

function isRemark(line = ''): boolean {
  return PRINTED_REMARK.test(line) || (line.includes('---') && RULE.test(line));
}

/** The first separator that half of the lines have. Commas come late, as names and numbers often contain them. */
function findSeparator(sample: readonly string[]): string {
  const separates = (line: string, mark: string): boolean => {
    if (!line.includes(mark)) return false;
    if (mark !== ',') return !isCommaPair(line, mark);
    if (!line.replace(IN_BRACKETS, '').includes(',')) return false;
    const cells = words(line);
    const isOnlyInWeight = cells.length === 3 && !`${cells[0]}${cells[1]}`.includes(',') && looksNumeric(cells[2]);
    return !isOnlyInWeight;
  };
  // R prints a named vector as a row of names above a row of numbers.
  const [names, numbers] = sample.slice(0, 2).map((line) => line.slice(0, WIDEST_PRINT).split(/ +/));
  if (numbers?.length > 2 && numbers.length === names.length && numbers.every(isNumber)) {
    if (sample.length % 2 === 0 && !names.some(isNumber)) return ' ';
  }
  // Where all lines below a title have the same commas, a mark that only some have joins the members of a cell.
  const firstWithComma = sample.findIndex((line) => line.includes(','));
  const lines = sample.slice(Math.max(firstWithComma, 0));
  const commas = lines.map((line) => line.split(',', SAMPLE_SIZE).length);
  const hasEvenCommas =
    commas[0] > 1 && 2 * lines.length > sample.length && commas.every((count) => count === commas[0]);
  if (hasEvenCommas && commas[0] > 2 && !/[\t;| ]|\d$/.test(lines[0])) return ',';
  const marks = hasEvenCommas && !lines.every((line) => line.includes('|')) ? [...'\t;,'] : [...'\t;|,'];
  const counts = marks.map((mark) => sample.filter((line) => separates(line, mark)).length);
  const most = Math.max(...counts);
  const least = 2 * most === sample.length ? most : Math.floor(sample.length / 2) + 1;
  return marks.find((_, i) => counts[i] >= least) ?? ' ';
}

/** Whether the line is two names and a weight between commas, with the other mark only in a later cell. */
function isCommaPair(line: string, mark: string): boolean {
  const [a, b, weight = ''] = line.split(',', 3);
  return !`${a}${b}${weight}`.includes(mark) && looksNumeric(weight.trim());
}

function unquotedRow({ text, line }: Cell, separator: string): Row {
  return separator === ' ' ? rowOf(words(text), line) : trimmedRow(cellsOf(text, separator), line);
}

/** A quoted cell may hold line ends, so only a pass from the start tells which lines are comments. */
export function quotedRows(text: string, separator: string): { rows: Sequence<Row>; comments: Sequence<Row> } {
  const pass = (wantsComments: boolean): Sequence<Row> =>
    new Sequence((visit) => {
      for (let start = 0, line = 1; start < text.length; line++) {
        let end = endOfLine(text, start);
        const content = text.slice(start, end);
        const isWanted = isComment(content) === wantsComments;
        let row: Row | undefined;
        if (content.includes('"') && !isComment(content)) {
          const cells: string[] = [];
          const stop = splitQuoted(text, start, separator, cells, line);
          row = trimmedRow(cells, line);
          if (stop > end) line += lineAt(text.slice(end, stop), Infinity) - 1;
          end = stop;
        }
        if (isWanted && visit(row ?? unquotedRow({ text: content, line }, separator)) === true) return;
        start = end + 1;
      }
    });
  return { rows: pass(false), comments: pass(true) };
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

/** Adds the cells of the row that starts here, and returns where it ends. Blanks may stand around the quotes. */
function splitQuoted(text: string, start: number, mark: string, cells: string[], line: number): number {
  for (let at = start, end = endOfLine(text, start); ; at++) {
    while (text[at] === ' ') at++;
    if (text[at] === '"') {
      let close = text.indexOf('"', at + 1);
      const isPlain = text[close + 1] !== '"';
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      const content = text.slice(at + 1, close);
      for (at = close + 1; text[at] === ' ' || (text[at] === '\t' && mark !== '\t'); ) at++;
      if (at > end) end = endOfLine(text, at);
      if (close < 0 || (at < end && text[at] !== mark)) {
        throw new InputError('a quoted cell does not end properly. Close it, and write a " inside it as "".', line);
      }
      cells.push((isPlain ? content : content.replaceAll('""', '"')).trim());
    } else {
      const first = at;
      while (at < end && text[at] !== mark) at++;
      cells.push(text.slice(first, at).trim());
    }
    if (at >= end) return end;
    checkLimit(cells.length, LIMITS.cells);
  }
}

/** Files that were edited by hand mix tabs and spaces. They are split at both, if that makes their rows even. */
function withSpacesAsTabs(rows: Sequence<Row>): Sequence<Row> {
  let [narrowest, width, cellCount] = [Infinity, 0, 0];
  rows.each(({ cells }) => {
    narrowest = Math.min(narrowest, cells.length);
    width = Math.max(width, cells.length);
    cellCount += cells.length;
    // A large matrix was not typed, and is not worth a pass.
    return width > SAMPLE_SIZE && cellCount > SAMPLE_SIZE * SAMPLE_SIZE;
  });
  if (narrowest >= width) return rows;
  const blanks = ({ cells }: Row): string[] => words(cells.join(' '));
  if (!rows.every((row, i) => (i === 0 && row.cells.length === 1) || blanks(row).length === width)) return rows;
  const [first] = rows.take(1);
  if (lacksCorner(first.cells.length === 1 && width > 2 ? rows.skip(1) : rows, width)) return rows;
  return rows.map((row) => {
    const split = row.cells.length === width ? row : rowOf(blanks(row), row.line);
    const isTitle = row.line === first.line && row.cells.length === 1 && !split.cells.some(looksNumeric);
    return isTitle ? row : split;
  });
}

/** R leaves out the corner above the labels of its rows. The blank in `Old Mill` is then no lost tab. */
function lacksCorner(rows: Sequence<Row>, width: number): boolean {
  const [{ cells: headings }, ...body] = rows.take(FEW);
  if (!body[0] || headings.length !== width - 1 || rows.skip(1).some(({ cells }) => cells.length !== width))
    return false;
  const [a, b] = words(headings.join(' '));
  // `from to` heads two columns, and `Player A` one.
  const headsPair = [a, b].every(headsPlayers) && !(a.length > 1 && b.length === 1);
  if (headsPair || headings.some((cell) => words(cell).every(looksNumeric))) return false;
  const [label, ...entries] = body[0].cells;
  const areNumbered = countsUp(body.map(({ cells }) => cells[0])) && !isEntry(entries[0]) && body.length > 1;
  return width > 2 && (areNumbered || (entries.every(isEntry) && width > 2 + Number(isEntry(label))));
}

function markdownGrid(lines: Sequence<Cell>): Grid {
  const isRow = ({ text }: Cell): boolean => !isComment(text) && !RULE.test(text) && !isRemark(text);
  const plain = (cell: string): string => withoutMarkup(cell.trim().replace(/^"(.*)"$/, '$1'));
  const rows = lines.filter(isRow).map(({ text, line }) => {
    const cells = text.trim().split(BAR);
    checkLimit(cells.length, LIMITS.cells);
    return rowOf(cells.slice(cells[0] === '' ? 1 : 0).map(plain), line);
  });
  return { separator: '|', rows: rows.filter(({ cells }) => !cells.every((cell) => POLARS_TYPE.test(cell))) };
}

/**
 * A frame that is padded into columns, with blanks inside some of its cells. It is cut where all lines have a blank,
 * if that fills every cell but the corner.
 */
function printedRows(lines: Sequence<Cell>): Sequence<Row> | undefined {
  const sample = lines.take(SAMPLE_SIZE).map(({ text }) => text);
  const isPadded = sample.some((text) => /\S {2,}\S/.test(text)) && !sample.some((text) => /["\t]/.test(text));
  if (sample.length < 3 || !isPadded) return undefined;
  const isUsed = new Uint8Array(WIDEST_PRINT + 1);
  const mark = ({ text }: Cell): boolean => {
    for (let i = 0; i < text.length; i++) if (text[i] !== ' ') isUsed[i] = 1;
    return text.length <= WIDEST_PRINT && !text.includes(' # ');
  };
  const counts = sample.map((text) => words(text).length);
  const lacksName = sample[0].startsWith('  ');
  const lacksCorner = lacksName && counts[0] !== counts[1];
  if ((new Set(counts.slice(1)).size === 1 && !lacksCorner) || !lines.every(mark)) return undefined;
  const isIndexName = (text: string, i: number): boolean => i === 1 && lacksName && !/\s\S/.test(text);
  const body = sample.filter((text, i) => !isIndexName(text, i));
  const starts = columnStarts(body, isUsed);
  const cut = (text: string): string[] => starts.map((start, column) => text.slice(start, starts[column + 1]).trim());
  const isFull = ({ text }: Cell, i: number): boolean =>
    isIndexName(text, i) || cut(text).every((cell, column) => (cell !== '' || i + column === 0) && !/[,;]$/.test(cell));
  if (starts.length < 2 || !lines.every(isFull)) return undefined;
  return lines.map(({ text, line }) => trimmedRow(cut(text), line));
}

/** A blank inside names may line up too. The words that only some lines have on one side of it give it away. */
function columnStarts(sample: readonly string[], isUsed: Uint8Array): number[] {
  const starts = [...isUsed.keys()].filter((i) => isUsed[i] && !isUsed[i - 1]);
  const isNarrow = (cut: number): boolean => cut > 0 && cut < starts.length && isUsed[starts[cut] - 2] === 1;
  for (let column = 0; column < starts.length; column++) {
    const cells = sample.map((text) => text.slice(starts[column], starts[column + 1]).trim()).slice(column ? 0 : 1);
    const isPart = (cells.includes('') && !cells.some(isNumber)) || cells.some((cell) => cell.endsWith(','));
    const cut = isPart ? [column + 1, column].find(isNarrow) : undefined;
    if (cut === undefined) continue;
    starts.splice(cut, 1);
    column = cut - 2;
  }
  return starts;
}

function cutsBeforeNumber(lines: Sequence<Cell>, separator: string): Grid[] {
  const sample = lines.take(SAMPLE_SIZE);
  const bare = (cell: string): string => cell.replace(/^[,;]*\s*(?:"([^"]*)"\s*$)?/, '$1');
  return [...'\t;=:,| '].flatMap((mark) => {
    const cut = ({ text: whole, line }: Cell): Row => {
      const text = whole.trimEnd();
      const at = text.lastIndexOf(mark);
      return rowOf((at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)]).map(bare), line);
    };
    if (mark === separator || !sample.at(-1)?.text.includes(mark)) return [];
    const ending = sample.filter((line) => looksNumeric(cut(line).cells[1] ?? ''));
    return 2 * ending.length > sample.length ? [{ separator: mark, rows: lines.map(cut) }] : [];
  });
}
