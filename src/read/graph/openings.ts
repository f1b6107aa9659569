// How the text of each graph format begins. These tests are apart from the readers, which are loaded on demand.
import { InputError } from '../../errors.ts';

/** How many characters are looked at. A licence may stand before the graph. */
const OPENING = 65_536;
const COMMENTS = /^[ \t]*[#%].*|\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|("[^"\n]*")/gm;

/** `graph x {'weight': 5}` and `graph x {}` above another line are NetworkX's edges of a player called `graph`. */
const DOT =
  /^(?:strict\s+)?(?:di)?graph\b\s*(?:(?:"(?:[^"\\]|\\.)*"|<[^<>]*>|[-\w.\x80-\uffff]+)\s*)?\{(?!['"]\w+['"]: |\}\n.)/is;
/** Any keys may stand before the graph: `Version 1`, `Creator "igraph"`. */
const GML = /^(?:[a-z]\w*\s+(?:"[^"]*"\s*|[\d.]+\s+)){0,20}graph\s*\[|^Creator "/i;
const PAJEK = /^\*(?:vertices|network|partition|vector)\s/i;
export const MATRIX_MARKET = /^\s*%%?MatrixMarket/i;

/** Undefined if the text begins like none of these. */
export function graphLanguageOf(text: string): 'mtx' | 'gml' | 'dot' | 'pajek' | undefined {
  if (MATRIX_MARKET.test(text)) return 'mtx';
  const opening = text.slice(0, OPENING).replace(COMMENTS, '$1').trimStart();
  if (GML.test(opening)) return 'gml';
  if (DOT.test(opening)) return 'dot';
  return PAJEK.test(opening) ? 'pajek' : undefined;
}

/** The refusal of a file in which another graph begins on this line. */
export function secondGraph(line: number): InputError {
  return new InputError('a second graph starts here. Save each in a file of its own.', line);
}
