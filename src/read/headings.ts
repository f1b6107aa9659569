// The words by which a column says what it holds.
import { option } from '../mention.ts';
import { quote } from '../text.ts';

export const SOURCE = /^(?:source|src|from)(?:[ _]?(?:node|vertex|name))?(?:[ _]?id)?$/i;
const TARGET = /^(?:target|dst|to|destination)(?:[ _]?(?:node|vertex|name))?(?:[ _]?id)?$/i;

const TWO_ENDS =
  /^(?:left right|start end|first second|head tail|tail head|origin dest\w*|von nach|van naar|de [aà]|(p|n|[a-z]{3,})(?:1 \1[2]|_[1ai] \1_[2bj]))$/;

/** Other headings of a column of players: `buyer`, `node1`, `rider_a`. */
export const PLAYER = new RegExp(
  '^(?:node|vertex|player|person|name|id|user|agent|partner|member|rider|driver|passenger|buyer|seller|donor|' +
    'recipient|patient|worker|job)(?:[ _]?(?:[12]|id)|[ _][ab])?$',
  'i',
);
/** These head players' columns too, but are also common as names, so they do not prove that a row is a header. */
const LETTER = /^(?:[abuvij]|v[12])$/i;
/** Players of whom each has a column in a market's matrix: `Job A`, `Job B`. */
export const SIDE = /^(?:job|worker|buyer|seller|donor|recipient|patient)$/i;
/** What R calls columns that have no names. */
export const MADE_UP = /^(?:V|X|Var|Column ?)\d+$/;
const OWNER = /^(?:owner|country|company|hospital)s?(?:[ _]?(?:name|id|code))?$/i;

export const WEIGHT = /^(?:weight|value|gain|saving|worth|profit|score)s?$/i;
/** A heading that only mentions a gain: `seconds_saved`, `savings (EUR)`. */
export const MENTIONS_WEIGHT =
  /weight|value|gain|saving|saved|worth|profit|score|benefit|surplus|utility|synerg|ersparnis|gewinn|nutzen|[eé]conomie|ahorro|^(?:w|wert|valeur|valor)$/i;
const MENTIONS_COST =
  /(?:cost(?:s|[eio]s?)?|prices?|expenses?|expenditures?|(?<![a-z])fees?|kost(?:en|nad|nader)|koszty?|co[uû]ts?|custos?|preis|prix|precio)(?![a-z])|^c$|^c\(\w\)$/i;
/** With these, a cost is one that is not paid. */
const MENTIONS_SAVING = /sav(?:ing|ed)|reduc|avoid|gain|profit|benefit|surplus|spar/i;
const OTHER_VALUE = /payoff|^amounts?$|^exact$|^v$|^\p{L}\(\w\)$/iu;

export const SIZE = /^(?:(?:coalition[ _]?)?size|n|count|(?:n|num)[ _]?(?:players|members)|\|S\|)$/i;
const QUANTITY =
  /^(?:years?|age|votes|seats|population|shares?|demand|quantity|volume|claims?|total|sitze|stimmen|forderung|betrag|si[eè]ges|voix|montant|votos|importe)\b/i;
/** The label of a row that says how many players there are. */
export const COUNT = /^"?(?:n|(?:n|num|no|number)[ _.]*(?:of )?players|players)"?:?$/i;
export const TOTAL = /^(?:(?:grand |row |column )?totals?|sum|all)$/i;

export const HEADS_NAMES =
  /^(?:name|player|party|parties|country|state|voter|member|creditor|claimant|user|aircraft)s?$/i;
/** What else the rows of a list may be. These words are names too, now and then. */
const HEADS_ROWS = new RegExp(
  '(?:^|[ _])(?:names?|(?:region|province|district|area|town|village|firm|(?:share)?holder|owner|investor|lender|supplier|' +
    'customer|client|sector|item|unit|group|list|candidate|airline|type|state|member|partner|department|nation|farm|election|result)s?|' +
    '(?:cit|count|countr|compan|municipalit|entit|categor)(?:y|ies)|(?:bundes)?land|partei|kreis|liste|gemeinde|kanton|' +
    'fraktion|firma|gläubiger|nom|naam|nom[be]r?e?|parti[jt]?o?|partido|pays|pa[ií]s|r[eé]gi[oó]ne?|comm?une|gemeente|geo)$',
  'iu',
);
/** `2019`, `2019/20`, `31.12.2019` or `2019 (EUR)`. pandas may write `2019.0`. */
export const YEAR = /^(?:\d\d?[./-]){0,2}(?:19|20)\d\d(?:[-/–]\d{2,4}){0,2}(?:\.0|\*| \(.*\))?$/;

export const COALITION = /^(?:[ck]oaliti[eo]n(?:e?s|en)?(?:[ _]?(?:S|members))?|coalici[oó]n|subsets?|S)$/i;
export const MASK = /^(?:coalition[ _]?)?(?:bit[ _-]?)?masks?$/i;

/** Columns that Gephi, NetworkX, data frames and people add. */
export const BOOKKEEPING = /^(?:id|index|key|label|type|kind|timeset|interval|unnamed: 0|#|n[or]\.|nr|row)$/i;
/** The corner of a matrix may name both sides: `worker\job`. */
export const CORNER = /\\|\S \/ \S/;

export function headsEnd(heading: string): boolean {
  return SOURCE.test(heading) || TARGET.test(heading);
}

export function headsPlayers(heading: string): boolean {
  return headsEnd(heading) || PLAYER.test(heading) || LETTER.test(heading);
}

/** A word that stands above names or ids, and is hardly ever one itself. */
export function headsLabels(cell: string): boolean {
  const patterns = [PLAYER, OWNER, BOOKKEEPING, CORNER, MADE_UP];
  return patterns.some((pattern) => pattern.test(cell)) || headsEnd(cell) || headsCoalitions(cell);
}

/** Weaker than `HEADS_NAMES`: whether the word may stand above the names of a list. */
export function headsList(cell: string): boolean {
  return HEADS_NAMES.test(cell) || HEADS_ROWS.test(cell);
}

/** The two must be neighbours, or the title `Rides from A to B` would pass. */
export function namesBothEnds(headings: readonly string[]): boolean {
  const source = headings.findIndex((heading) => SOURCE.test(heading));
  return source >= 0 && [source - 1, source + 1].some((column) => TARGET.test(headings[column] ?? ''));
}

/** Weaker than `namesBothEnds`: the two only go together, as `trip_a` and `trip_b` do. */
export function headBothEnds(first: string, second: string): boolean {
  return TWO_ENDS.test(`${first} ${second}`.toLowerCase());
}

/** `S` may as well be a player. */
export function headsCoalitions(heading: string): boolean {
  return heading.length > 1 && (COALITION.test(heading) || MASK.test(heading));
}

export function headsValue(heading: string): boolean {
  return MENTIONS_WEIGHT.test(heading) || mentionsCost(heading) || OTHER_VALUE.test(heading);
}

/** Whether numbers under this heading are amounts, and so no players. */
export function headsAmount(heading: string): boolean {
  return heading.length > 1 && (headsValue(heading) || SIZE.test(heading) || QUANTITY.test(heading));
}

/** A warning, if values are read as gains though their heading or their file speaks of a cost, or the other way. */
export function costWarnings(heading: string, areCosts = false, saysCost = false): string[] {
  const [source, flag] = [areCosts || headsCost(heading) ? quote(heading) : 'the file', option('cost', true)];
  const [said, read, remedy] = areCosts
    ? ['gain', 'costs', `gains, leave out ${flag}`]
    : ['cost', 'gains', `costs to be shared, give ${flag}`];
  const isOdd = areCosts ? MENTIONS_SAVING.test(heading) : saysCost || headsCost(heading);
  return isOdd ? [`${source} speaks of a ${said}, but the values were read as ${read}. If they are ${remedy}.`] : [];
}

export function headsCost(heading: string): boolean {
  return mentionsCost(heading) && !MENTIONS_SAVING.test(heading);
}

/** Whether the text is a word of this file that is hardly ever a player's name. */
export function isHeading(text: string): boolean {
  const kinds = [headsEnd(text), PLAYER.test(text), OWNER.test(text), headsCoalitions(text), headsValue(text)];
  return text.length > 1 && kinds.includes(true);
}

/** `node3` and `node 1` have one stem, and so have `Job A` and `Job B`. */
export function stemOf(name: string): string {
  return name.replace(/[ _]?(?<!\d)\d+$|[ _]\w$/, '');
}

function mentionsCost(heading: string): boolean {
  return MENTIONS_COST.test(heading.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
}

/** `x`, `x (km)`, `XCOORD.`, `coord_x` or `easting`, and the same for y. */
export const AXES = ['x|east(?:ing)?', 'y|north(?:ing)?'].map(
  (axis) => new RegExp(`^(?:(?:coord|pos)[a-z]*[ _.-]?)?(?:${axis})(?:[ _.-]?coord[a-z]*)?(?![a-z\\d])`, 'i'),
);
