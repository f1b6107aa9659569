// Notations that are rows in all but name: equations, Python's dictionaries, R's named vectors, and NetworkX's edge lists.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { checkLimit } from '../counts.ts';
import { headsCost } from '../headings.ts';
import { type Cell, isComment, lineAt, MOST_TITLE_ROWS } from '../lines.ts';
import { type Grid, numberIn, type Row, rowOf, withHeader, words } from '../rows.ts';
import { Sequence } from '../sequence.ts';

/** Undefined for text in none of the notations. */
export function notationGrid(text: string, lines: Sequence<Cell>): Grid | undefined {
  const statements = lines.filter((line) => !isComment(line.text));
  const top = statements.take(MOST_TITLE_ROWS);
  if (top.length > 0 && hasAttributes(top[0].text)) return networkxGrid(lines);
  const dictionary = DICTIONARY.exec(text);
  if (dictionary) {
    const rows = Sequence.of(dictionaryRows(text, dictionary[0].length));
    return { rows, isKeyed: true, hasHeader: false, isCost: headsCost(dictionary[1] ?? '') };
  }
  return equationGrid(statements, top);
}

/** Markdown's emphasis and TeX's notation, each with what it stands for. */
const MARKUP: readonly (readonly [RegExp, string])[] = [
  [/\*\*|`|\\[()[\]]|\\(?:left|right|big)\b/g, ''],
  [/^\*([^*]+)\*$/, '$1'],
  [/(?<!\\)\$([^$]*[^$\\\s])\$(?!\d)/g, '$1'],
  [/\\(?:text|math|bold|operator)[a-z]*\{([^{}]*)\}/g, '$1'],
  [/\\[dt]?frac\{(\d+)\}\{(\d+)\}/g, '$1/$2'],
  [/\\(?:emptyset|varnothing)/g, '∅'],
  [/\\cup\b/g, '∪'],
  [/\\nu\b/g, 'ν'],
  [/\\\\|\\[,;: !]|\\q?quad\b|&(?=\s*=)/g, ' '],
  [/\{,\}/g, ','],
  [/\\lbrace\b/g, '{'],
  [/\\rbrace\b/g, '}'],
  [/\\([{}$%&_|#])/g, '$1'],
];

export function withoutMarkup(text: string): string {
  if (!/[*`$\\&]|\{,/.test(text)) return text;
  return MARKUP.reduce((plain, [pattern, meaning]) => plain.replace(pattern, meaning), text).trim();
}

/** `v(1, 2) =`, with any letter. The groups are the function and its coalition. */
const TERM =
  /(?<![\p{L}\d])(\p{L}(?:_?\d|_\w|['′*])?|val|[Vv]alue|[Ww]orth|[Cc]ost|nu)\s?(\([^=]*?\)|\{[^=]*?\}|\[[^=]*?\])\s*:?=/u;
const ALL_PLAYERS = /\bN\s*=\s*\{([^{}]*)\}/;
/** What stands around an equation in running text and in lists. */
const AFTER_VALUE = /(?:\s#.*|[\s,;.&$]|\band\b)+$/;
const BEFORE_TERM = /^\s*(?:[-*•]|\d+[.)]|and\b)?[\s$&]*$/;
const TEX_FRAME = /^(?:\$+|\\(?:begin|end)\{[\w*]+\}|)$/;

/** `v(1) = v(2) = 0, v(1, 2) = 5`. Text before the first equation is a title, and may name the players. */
function equationGrid(lines: Sequence<Cell>, top: readonly Cell[]): Grid | undefined {
  const piecesOf = (text: string): string[] => withoutMarkup(text).split(TERM);
  const opening = top.map(({ text }) => (text.includes('=') ? piecesOf(text.slice(0, 1000)) : [text]));
  const first = opening.findIndex(({ length }) => length > 1);
  const below = opening.slice(first).filter(([text, ...terms]) => terms.length > 0 || /\d/.test(text));
  const startsLines = below.filter(
    ([before, name], i) => name && (i === 0 ? !/["\t]/.test(before) : BEFORE_TERM.test(before)),
  );
  if (first < 0 || 2 * startsLines.length <= Math.max(below.length, first - 3)) return undefined;

  const [, name] = opening[first];
  const title = opening.slice(0, first + 1).map(([text]) => withoutMarkup(text));
  const stray = title.findIndex((text) => /[)}\]]\s*[=:]?\s*-?\d|^-?[\d.]+\s*=/.test(text));
  if (stray >= 0) throw noEquation(title[stray], name, top[stray].line);
  const rows = new Sequence<Row>((visit) => {
    let waiting: Cell[] = [];
    let isStopped = false;
    lines.skip(first).each(({ text, line }) => {
      const [before, ...terms] = piecesOf(text);
      const isIdle = terms.length > 0 ? BEFORE_TERM.test(before) : TEX_FRAME.test(before.trim());
      if (!isIdle && line > top[first].line) throw noEquation(before, name, line);
      for (let i = 0; i < terms.length && !isStopped; i += 3) {
        if (terms[i].toLowerCase() !== name.toLowerCase()) {
          throw new InputError(`there are two functions, ${name} and ${terms[i]}. Keep one game in the file.`, line);
        }
        waiting.push({ text: terms[i + 1], line });
        const value = terms[i + 2].replace(AFTER_VALUE, '').trim();
        if (value === '' && !/[,;]/.test(terms[i + 2])) continue;
        isStopped = waiting.some((term) => visit(rowOf([term.text, value], term.line)) === true);
        waiting = [];
      }
      return isStopped;
    });
    for (const term of waiting) visit(rowOf([term.text], term.line));
  });
  const listed = ALL_PLAYERS.exec(title.join(' '))?.[1];
  const players = listed && !/\.\.|…|dots/.test(listed) ? listed.split(',').map((player) => player.trim()) : undefined;
  const header = { line: top[first].line, cells: ['coalition', `${name}(S)`] };
  return { rows: withHeader(header, rows), separator: '=', hasHeader: true, isKeyed: true, players };
}

function noEquation(text: string, name: string, line: number): InputError {
  const remedy = `Write each value like ${name}(1, 2) = 5, and start other lines with #.`;
  return new InputError(`${quote(text.trim())} is no equation. ${remedy}`, line);
}

/** `{('A',): 1, ('A', 'B'): 5}`, R's `c(A = 1, "A+B" = 5)` or `list(…)`, or Julia's `Dict("A" => 1)`. */
export const DICTIONARY =
  /^\s*(?:#.*\n\s*)*(?:([\w.]+)\s*(?:=|<-)\s*|(?!\{\s*"))(?:\{(?=\s*(?:(?:frozenset)?\([^()]*\)|'[^']*'|"[^"]*"|\d+)\s*:)|(?:c|list|[Dd]ict)\((?=\s*(?:#.*\n\s*)*(?:"[^"]*"|'[^']*'|`[^`]*`|[\p{L}\d_.]+)\s*=(?!\s*(?:c|list)\()))/u;
const ENTRY =
  /(\s*(?:#.*\n\s*)*)((?:frozenset)?\([^()]*\)|'[^']*'|"[^"]*"|`[^`]*`|[\p{L}\d_.]+)\s*(?:=>|[:=])\s*(?:np\.\w+\(([^()]*)\)|'([^']*)'|([^\s,{}()]+?)L?)\s*(?:#.*\n\s*)?(,\s*(?:#.*\n\s*)?[})]|[,})])/uy;

function dictionaryRows(text: string, start: number): Row[] {
  const rows: Row[] = [];
  let end = start;
  let line = lineAt(text, end);
  for (let isClosed = false; !isClosed; end = ENTRY.lastIndex) {
    ENTRY.lastIndex = end;
    const [entry, blanks, key, wrapped, quoted, value, mark] = ENTRY.exec(text) ?? [];
    if (!entry) throw new InputError("expected an entry such as ('A', 'B'): 5. Is the file cut off?", line);
    const cells = [key.replace(/^['"`](.*)['"`]$/, '$1'), wrapped ?? quoted ?? value];
    checkLimit(rows.push(rowOf(cells, line + lineAt(blanks, Infinity) - 1)), LIMITS.lines, line);
    line += lineAt(entry, Infinity) - 1;
    isClosed = /[})]$/.test(mark);
  }
  if (!/[^\s;]/.test(text.slice(end).replace(/#.*/g, ''))) return rows;
  throw new InputError('text follows the closing bracket. Keep one table in the file.', line);
}

const ATTRIBUTE = /['"]([^'"]*)['"]\s*:\s*(?:np\.\w+\(([^()]*)\)|('[^']*'|"[^"]*"|\([^()]*\)|\[[^[\]]*\]|[^,]*))/g;
const NAMES_THEN_ATTRIBUTES = /^\s*[^\s{][^{]*[\s,;|]\{(?:\}|['"][^'"]*['"]\s*:)/;

function hasAttributes(line: string): boolean {
  return line.trimEnd().endsWith('}') && NAMES_THEN_ATTRIBUTES.test(line) && !/^\s*\w+\s*=\s*\{/.test(line);
}

/** `Ann Bo {'weight': 5}`. Each attribute becomes a column. As in NetworkX, an edge without `weight` has weight 1. */
function networkxGrid(lines: Sequence<Cell>): Grid {
  const columns = new Map<string, number>();
  const edges = lines.filter(({ text }) => !isComment(text)).map((line) => edgeRow(line, columns));
  // A first pass meets every attribute.
  edges.count();
  const comments = lines
    .filter(({ text }) => isComment(text) && hasAttributes(text) && endsOf(text.trim()).length === 2)
    .map((line) => edgeRow(line, new Map(columns)));
  const header = { line: edges.take(1)[0].line, cells: ['source', 'target', ...columns.keys()] };
  return { rows: withHeader(header, edges), comments, hasHeader: true };
}

function endsOf(text: string): string[] {
  const brace = text.indexOf('{');
  const separator = text[brace - 1];
  const names = text.slice(0, Math.max(brace - 1, 0));
  return separator === ' ' ? words(names) : names.split(separator);
}

/** The two names, and each attribute in its column. A new attribute gets a new column. */
function edgeRow({ text: whole, line }: Cell, columns: Map<string, number>): Row {
  const text = whole.trim();
  const cells = endsOf(text);
  if (cells.length !== 2 || !text.endsWith('}')) {
    const remedy = 'Put a name with a space in double quotes, or write the file with another delimiter.';
    throw new InputError(`expected two names and attributes, as in Ann Bo {'weight': 5}. ${remedy}`, line);
  }
  const attributes = text.slice(text.indexOf('{') + 1, -1);
  for (let found = ATTRIBUTE.exec(attributes); found; found = ATTRIBUTE.exec(attributes)) {
    const [, key, wrapped, value] = found;
    cells[2 + numberIn(columns, key)] = wrapped ?? value;
  }
  checkLimit(columns.size, LIMITS.columns, line);
  if (cells.length === 2 && attributes.trim() !== '' && !isComment(text)) {
    throw new InputError(`the attributes cannot be read. Write them like {'weight': 5}.`, line);
  }
  if (columns.has('weight')) cells[2 + numberIn(columns, 'weight')] ??= '1';
  return rowOf(cells, line);
}
