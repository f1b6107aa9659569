// NetworkX's edge list, `Ann Bo {'weight': 5}`, as rows under a header.
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { type Cell, isComment } from './lines.ts';
import { type Row, rowOf, type Sheet } from './rows.ts';
import { words } from './separator.ts';
import { Sequence } from './sequence.ts';

const ATTRIBUTE = /['"]([^'"]*)['"]\s*:\s*(?:np\.\w+\(([^()]*)\)|('[^']*'|"[^"]*"|\([^()]*\)|\[[^[\]]*\]|[^,]*))/g;

export function isNetworkx(lines: Sequence<Cell>): boolean {
  return hasAttributes(lines.find(({ text }) => !isComment(text))?.text ?? '');
}

function hasAttributes(line: string): boolean {
  return line.trimEnd().endsWith('}') && /[\s,;|]\{['"}]/.test(line.trimStart());
}

/** Each attribute becomes a column. As in NetworkX, an edge without `weight` has weight 1. */
export function networkxSheet(lines: Sequence<Cell>): Sheet {
  const columns = new Map<string, number>();
  const edgeOf = ({ text, line }: Cell): Row => ({ line, cells: cellsOfEdge(text.trim(), line, columns) });
  const edges = lines.filter(({ text }) => !isComment(text)).map(edgeOf);
  // A first pass meets every attribute.
  edges.count();

  const headings = ['source', 'target', ...columns.keys()];
  const rowFor = ({ cells, line }: Row): Row =>
    rowOf(
      headings.map((heading, column) => cells[column] ?? (heading === 'weight' ? '1' : '')),
      line,
    );
  const rows = new Sequence<Row>((visit) => {
    if (visit({ line: edges.take(1)[0].line, cells: headings }) !== true) edges.map(rowFor).each(visit);
  });
  const comments = lines
    .filter(({ text }) => isComment(text) && hasAttributes(text) && endsOf(text.trim()).length === 2)
    .map(({ text, line }) => rowFor({ line, cells: cellsOfEdge(text.trim(), line, new Map(columns), true) }));
  return { separator: ' ', rows, comments, rivals: () => [] };
}

function endsOf(text: string): string[] {
  const brace = text.indexOf('{');
  const separator = text[brace - 1];
  const names = text.slice(0, Math.max(brace - 1, 0));
  return separator === ' ' ? words(names) : names.split(separator);
}

/** The two names, and each attribute in its column. A new attribute gets a new column. */
function cellsOfEdge(text: string, line: number, columns: Map<string, number>, isSkipped = false): string[] {
  const cells = endsOf(text);
  if (cells.length !== 2 || !text.endsWith('}')) {
    throw new InputError(`expected two names and attributes, as in Ann Bo {'weight': 5}. Mend the line.`, line);
  }
  const attributes = text.slice(text.indexOf('{') + 1, -1);
  for (let found = ATTRIBUTE.exec(attributes); found; found = ATTRIBUTE.exec(attributes)) {
    const [, key, wrapped, value] = found;
    if (!columns.has(key)) columns.set(key, columns.size + 2);
    cells[columns.get(key) as number] = wrapped ?? value;
  }
  if (columns.size > LIMITS.columns.most) throw pastLimit(LIMITS.columns, 'Write fewer attributes.', line);
  if (cells.length === 2 && attributes.trim() !== '' && !isSkipped) {
    throw new InputError(`the attributes cannot be read. Write them like {'weight': 5}.`, line);
  }
  return cells;
}
