// Which format a text is in, as far as its opening tells. Rows and columns are told apart later.
import { InputError } from '../errors.ts';
import { isDimacs } from './graph/dimacs.ts';
import { graphLanguageOf } from './graph/openings.ts';
import { isWmd } from './graph/wmd.ts';
import { isComment, linesOf } from './lines.ts';
import type { Format, ReadOptions } from './options.ts';
import { findVectorLayout, OPENING } from './vector/layout.ts';

/** One tuple of numbers alone is a vector. */
const TUPLES = /^(?!\([^()a-z'"]*\)$)\[?\([^()\n]*,[^()\n]*\)(?:,? *(?:\n|$)|, \(|\])/;

/** A weight with a decimal comma is not two more values of a vector. */
const ONE_PAIR = /^(?:[^\s;,]+[ \t;]+){2}\d+,\d+(?:[ \t;]+[^\d\n]*)?$/;

const EXTENSIONS = new Map<string, Format>([
  ['wmd', 'wmd'],
  ['dimacs', 'dimacs'],
  ['col', 'dimacs'],
]);

export function isJson(text: string): boolean {
  return /^\s*(?:\{\s*(?:"(?:[^"\\\n]|\\.)*(?:"\s*(?::|$)|$)|\}?\s*$)|\[\s*(?:[[{]|\]?\s*$))/.test(
    text.slice(0, OPENING),
  );
}

/** Undefined for rows and columns. */
export function findFormat(text: string, options: ReadOptions): Format | undefined {
  const lines = linesOf(text);
  const extension = /\.(\w+)(?:\.gz)?$/.exec(options.name?.toLowerCase() ?? '')?.[1] ?? '';
  if (isDimacs(lines)) return 'dimacs';
  if (isWmd(lines)) return 'wmd';
  if (EXTENSIONS.has(extension)) return EXTENSIONS.get(extension);

  const [first] = lines.take(1);
  if (/^\s*<(?:\?xml|!doctype|!--|(?:\w+:)?(?:graphml|gexf)|html)/i.test(first.text))
    return xmlFormat(text, first.line);
  if (isJson(text)) return 'json';

  const content = lines.filter((line) => !isComment(line.text)).take(40);
  const opening = content.map((line) => line.text.trim().slice(0, 200)).join('\n');
  const known = graphLanguageOf(text);
  if (known) return known;
  if (TUPLES.test(opening)) {
    const remedy = 'Save its pairs as CSV (Ann,Bo,5) or JSON, or give --format edges if that is what it is.';
    throw new InputError(`this looks like a list of Python tuples, which cannot be read. ${remedy}`, content[0].line);
  }
  if (ONE_PAIR.test(opening)) return undefined;
  const isEdgeList = options.columns !== undefined || options.weight !== undefined || options.header !== undefined;
  return !isEdgeList && findVectorLayout(text.slice(0, OPENING), options)?.isPlain ? 'vector' : undefined;
}

function xmlFormat(text: string, line: number): Format {
  const root = /<(?:\w+:)?(graphml|gexf)[\s>]/.exec(text.slice(0, OPENING))?.[1];
  if (root) return root as Format;
  throw new InputError(
    'this is XML or HTML, but neither GraphML nor GEXF. Export it as one of those, or as CSV.',
    line,
  );
}
