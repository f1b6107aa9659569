// Which format a text is in, as far as its opening and its extension tell. Rows and columns are told apart later.
import { InputError } from '../../errors.ts';
import { isDimacs } from '../graph/dimacs.ts';
import { graphLanguageOf } from '../graph/openings.ts';
import { isWmd } from '../graph/wmd.ts';
import { isComment, linesOf } from '../lines.ts';
import type { Format, ReadOptions } from '../options.ts';
import { findVectorLayout, OPENING } from '../vector/layout.ts';
import { DICTIONARY } from './notations.ts';

const JSON_OBJECT = /^\s*\{\s*(?:"(?:[^"\\\n]|\\.)*(?:"\s*(?::|$)|$)|\}?\s*$)/;
/** A list of lists or of records, or JSON Lines of lists. A list of numbers is a vector. */
const JSON_LIST = /^\s*\[\s*(?:[[{]|\]?\s*$|".*\d\]\n\[")/;
/** A matrix as NumPy prints it. */
export const PRINTED_ARRAY = /^\s*(?:\[\[[-+\d.e ]+\]\n|array\(\[\[[-+\d.e, ]+\],\n)/;
const XML = /^\s*<(?:\?xml|!doctype|!--|(?:\w+:)?(?:graphml|gexf)|html)/i;
/** One tuple of numbers alone is a vector. */
const TUPLES = /^(?!\([^()a-z'"]*\)$)\[?\([^()\n]*,[^()\n]*\)(?:,? *(?:\n|$)|, \(|\])/;
/** A weight with a decimal comma is not two more values of a vector. */
const ONE_PAIR = /^(?:[^\s;,]+[ \t;]+){2}\d+,\d+(?:[ \t;]+[^\d\n]*)?$/;

/** The first words of an LP or an MPS file, after any comments. `MODEL_PART` must confirm them, as Max may be a player. */
const MODEL_OPENING = /^(?:m(?:in|ax)(?:imi[sz]e|imum)?|NAME|OBJSEN(?:SE)?|OBJNAME|ROWS)(?![^\s:])/i;
const MODEL_PART = /^[ \t]*(?:subject +to\b|such +that\b|(?:s\.t\.|st|COLUMNS)[ \t]*$)/im;

/** For a file whose opening is like no format's: the extension, its format, and what every such file contains. */
const EXTENSIONS: readonly (readonly [RegExp, Format, RegExp?])[] = [
  [/^wmd$/, 'wmd'],
  [/^(?:lp|mps)$/, 'model'],
  [/^(?:dimacs|col)$/, 'dimacs'],
  [/^(?:dot|gv)$/, 'dot', /graph[^{]*\{/i],
  [/^gml$/, 'gml', /graph\s*\[/i],
  [/^(?:net|paj|pajek)$/, 'pajek', /^\s*\*[a-z]/im],
];

/** Formats that are not read, though their lines could pass for pairs: the name, the opening and the extensions. */
const FOREIGN: readonly (readonly [string, RegExp, RegExp?])[] = [
  ['an LGL file', /^# \S+\n(?:[^\s#]+(?: [\d.e+-]+)?\n)+# \S+\n(?:(?:# \S+|[^\s#]+(?: [\d.e+-]+)?)\n)*.*$/, /^lgl$/],
  ["NetworkX's adjacency list", /^#.*\n# GMT .*\n# ?.*\n/, /^(?:multiline_?)?adjlist$/],
  ['a LEDA graph', /^(?:#.*\n)*LEDA\.GRAPH/],
  ['a UCINET DL file', /^dl\s+n\s*=\s*\d/i],
  ['a GDF file', /^nodedef>/i],
  ['a Tulip file', /^\(tlp /],
  ['a Netdraw VNA file', /^\*(?:node|tie) data/i],
  ['a graph6 file', /^>>(?:graph|sparse|digraph)6<</, /^[gsd]6$/],
  ['a Trivial Graph Format file', /^(?:\d+(?: .*)?\n)+#\n\d+ \d/, /^tgf$/],
  ["KONECT's two-sided list, whose sides share their numbers", /^% bip /],
  ['a METIS graph', /(?!)/, /^metis$/],
  ['a Mermaid diagram', /^(?:graph|flowchart) (?:T[BD]|BT|LR|RL);?\n.*--/],
  ["R's code for an object", /^(?:[\w.]+ <-\s*)?(?:structure|list|data\.frame)\((?:list\(|c\(|[\w.]+ = )/],
];

export function isJson(text: string): boolean {
  const opening = text.slice(0, OPENING);
  return JSON_OBJECT.test(opening) || (JSON_LIST.test(opening) && !PRINTED_ARRAY.test(opening));
}

/** Whether a whole record or list stands on each line. */
export function isJsonLines(text: string): boolean {
  return /^\s*(?:\{.*\}[ \t]*\n\s*\{|\[.*\][ \t]*\n\s*\[)/.test(text.slice(0, OPENING));
}

/** Undefined for rows and columns. */
export function findFormat(text: string, options: ReadOptions): Format | undefined {
  const lines = linesOf(text);
  const opening = text.slice(0, OPENING);
  const extension = /\.(\w+)(?:\.gz)?$/.exec(options.name?.toLowerCase() ?? '')?.[1] ?? '';
  if (MODEL_OPENING.test(/^[ \t]*([^\\*\s].*)/m.exec(opening)?.[1] ?? '') && MODEL_PART.test(text)) return 'model';
  if (isDimacs(lines)) return 'dimacs';
  if (isWmd(lines)) return 'wmd';
  if (XML.test(opening)) return xmlFormat(opening, lines.take(1)[0].line);
  if (isJson(text)) return 'json';
  if (PRINTED_ARRAY.test(opening)) return undefined;
  const known =
    graphLanguageOf(text) ??
    EXTENSIONS.find(([ending, , content]) => ending.test(extension) && (content?.test(text) ?? true))?.[1];
  if (known || DICTIONARY.test(opening)) return known;

  const content = lines.filter((line) => !isComment(line.text)).take(40);
  const statements = content.map((line) => line.text.trim().slice(0, 200)).join('\n');
  const [foreign] = FOREIGN.find(([, start, ending]) => start.test(opening) || ending?.test(extension)) ?? [];
  if (foreign || TUPLES.test(statements)) {
    const cause = `this is ${foreign ?? 'a list of Python tuples'}, which cannot be read`;
    throw new InputError(
      `${cause}. Save the game as CSV (Ann,Bo,5) or GraphML.`,
      foreign ? undefined : content[0].line,
    );
  }
  if (/^\d+[ \t]+\d+\s*\n/.test(opening) && /\n-1\s+-1\s+-1\s*$/.test(text.slice(-40))) {
    throw new InputError('this is a kidney pool as a count and a list of arcs, which cannot be read. Save it as .wmd.');
  }
  const isEdgeList = options.columns !== undefined || options.weight !== undefined || options.header !== undefined;
  if (isEdgeList || ONE_PAIR.test(statements)) return undefined;
  return findVectorLayout(opening, options)?.isPlain ? 'vector' : undefined;
}

function xmlFormat(opening: string, line: number): Format {
  const root = /<(?:\w+:)?(graphml|gexf)[\s>]/.exec(opening)?.[1];
  if (root) return root as Format;
  throw new InputError('this is XML or HTML, but neither GraphML nor GEXF. Export it as one of those, or CSV.', line);
}
