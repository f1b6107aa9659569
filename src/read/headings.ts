// The words by which a column says what it holds.
import type { Row } from './rows.ts';

export const SOURCE = /^(?:source|src|from)(?:[ _]?(?:node|vertex|name))?(?:[ _]?id)?$/i;
export const TARGET = /^(?:target|dst|to|destination)(?:[ _]?(?:node|vertex|name))?(?:[ _]?id)?$/i;

/** Other headings of the two players' columns: `buyer`, `node1`, `rider_a`. */
export const PLAYER = new RegExp(
  '^(?:node|vertex|player|person|name|id|user|agent|partner|member|rider|driver|passenger|buyer|seller|donor|' +
    'recipient|patient|worker|job)(?:[ _]?(?:[12]|id)|[ _][ab])?$',
  'i',
);
/** These head players' columns too, but are also common as names, so they do not prove that a row is a header. */
const LETTER = /^(?:[abuvij]|v[12])$/i;

export const WEIGHT = /^(?:weight|value|gain|saving|worth|profit|score)s?$/i;
/** A heading that only mentions a gain: `seconds_saved`, `savings (EUR)`. */
export const MENTIONS_WEIGHT = /weight|value|gain|saving|saved|worth|profit|score|benefit|surplus|utility|^w$/i;

export const COALITION = /^(?:[ck]oaliti[eo]n(?:e?s|en)?(?:[ _]?(?:S|members))?|coalici[oó]n|subsets?|S)$/i;
/** Headings of a coalition's value, beside those that mention a gain. */
const MENTIONS_VALUE = /[Cc]ost|COST|[Pp]rice|[Pp]ayoff|^[vc]$|^[vcVC]\(\w\)$/;

/** Columns that Gephi, NetworkX and data frames add. */
export const BOOKKEEPING = /^(?:id|index|key|label|type|kind|timeset|interval|unnamed: 0)$/i;

export function headsPlayers(heading: string): boolean {
  return [SOURCE, TARGET, PLAYER, LETTER].some((pattern) => pattern.test(heading));
}

/** The two must be neighbours, or the title `Rides from A to B` would pass. */
export function namesBothEnds({ cells }: Row): boolean {
  const source = cells.findIndex((cell) => SOURCE.test(cell));
  return source >= 0 && [source - 1, source + 1].some((column) => TARGET.test(cells[column] ?? ''));
}

export function headsValue(heading: string): boolean {
  return MENTIONS_WEIGHT.test(heading) || MENTIONS_VALUE.test(heading);
}
