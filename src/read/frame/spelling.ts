// How a coalition's members are written: A+B, A B, {A,B}, (1,), frozenset({0, 2}), AB.

/** Marks that are hardly ever part of a name. */
const PLAIN_JOINERS = ['+', '|', '\t', ',', ';'];
/** The empty one is for names of one character. */
const OTHER_JOINERS = ['&', ' and ', '/', '∪', ' ', '-', '_', ''];
/** In place of a joiner: `101` has the first and the third player. */
const BITS = '01';

/** In place of a joiner: `A, B and C`. */
export const PROSE = ', and';
const PROSE_MARK = /,? (?:and|&) |,/;

const BRACKETS = /^(?:(?:frozenset|set|list|[vc])?\((.*)\)|v?\{(.*)\}|v?\[(.*)\])$/s;
/** What may stand before the brackets of every label: `C` in `C({1, 2})`, or `Int64` in `Int64[1, 2]`. */
const FUNCTION = /^\p{L}[\p{L}\d]*(?=[([{])/u;
/** `v12`, `v_12` or `c_{12}`: the function, and its members in rising order. */
const SUBSCRIPT = /^([vc])_?\{?(?=\d)(1?2?3?4?5?6?7?8?9?)\}?$/;
/** As in what is left of `(A)+(B)` without its first and last bracket. */
const CLOSES_FIRST = /^[^([{'"]*[)\]}]/;
/** Python and R put names in quotes, and NumPy names the type of its numbers. */
const DRESSED = /^(?:'(.*)'|"(.*)"|np\.\w+\('?(.*?)'?\))$/s;
const ALONE = / (?:alone|only|\(alone\))$/;
const QUOTED_MEMBER = /('[^']*'|"(?:[^"\\]|\\.)*")\s*(?:,\s*|$)/y;

const EMPTY_SET = /^(?:[∅-]|(?:numeric|integer|character)\(0\)|\w+(?:\{\w+\})?(?:\[\]|\(\)))$/;
/** These words are players too, if they join others. */
const NOBODY =
  /^(?:(?:the )?(?:empty|null)(?:[ _-]?(?:set|coalition))?|no[ -]?one|none|no (?:players?|members?|coalition)|<empty>|\\(?:emptyset|varnothing)|nobody|nil|nothing|nan?|<NA>|leer|keine[r]?|vide|vac[ií]o|[Øφϕ⌀–—])$/i;
const EVERYBODY =
  /^(?:N|(?:[Tt]he )?(?:[Gg]rand|GRAND)(?:[ _-]?(?:[Cc]oalition|COALITION))?(?: \(?N\)?)?|(?:[Aa]ll|ALL)(?: players| together| three| four| five)?|[Ee]very(?:one|body)|[Bb]oth|[Tt]ogether|[Ff]ull(?:[ _](?:set|coalition))?|[Aa]lle|[Tt]ous|[Tt]odos|Ω)$/;

export interface Spelling {
  /** Undefined if no label has several members. */
  readonly joiner: string | undefined;
  /** The word before the brackets of each label, or the empty text. */
  readonly prefix: string;
}

/** What some labels list, in the spelling that suits them best. */
export interface Census extends Spelling {
  readonly players: ReadonlySet<string>;
  /** How many different coalitions, without the empty one. */
  readonly distinct: number;
  readonly repeats: number;
  readonly hasGroups: boolean;
  /** The players who are in a coalition with others. */
  readonly joined: ReadonlySet<string>;
  /** Whether they are all coalitions of their players. */
  readonly isWhole: boolean;
  /** Whether most players are listed alone, and some coalition consists of such players. */
  readonly hasSingles: boolean;
  /** Whether some player is in two different coalitions. */
  readonly sharesMembers: boolean;
  /** Whether each is a set in brackets. A grid's node (0, 0) is none. */
  readonly isBracketed: boolean;
  readonly hasOneSize: boolean;
}

/** What a label holds inside its brackets. */
export function unwrapped(label: string, prefix = ''): string {
  const subscript = prefix === '' ? null : SUBSCRIPT.exec(label);
  if (subscript) return subscript[2];
  if (label.length > 1 && !')]}'.includes(label[label.length - 1])) return label;
  let inner = prefix !== '' && FUNCTION.exec(label)?.[0] === prefix ? label.slice(prefix.length) : label;
  // As deep as v(frozenset({A})).
  for (let depth = 0; depth < 3; depth++) {
    const found = BRACKETS.exec(inner);
    const content = found && (found[1] ?? found[2] ?? found[3]);
    if (content === null || CLOSES_FIRST.test(content)) break;
    inner = content.trim();
  }
  return EMPTY_SET.test(inner) || EMPTY_SET.test(label) ? '' : inner;
}

/** Whether what a label holds is a word for the empty or for the grand coalition. */
export function wordIn(inner: string): 'nobody' | 'everybody' | undefined {
  return NOBODY.test(inner) ? 'nobody' : EVERYBODY.test(inner) ? 'everybody' : undefined;
}

/** The members in what a label holds, as they are written: perhaps with blanks and quotes around them, or empty. */
export function partsOf(inner: string, joiner: string | undefined): string[] {
  const quoted = inner[0] === '"' || inner[0] === "'" ? quotedParts(inner) : undefined;
  if (quoted || joiner === undefined) return quoted ?? [inner];
  if (joiner === BITS) return [...inner].map((bit, i) => (bit === '0' ? '' : bit === '1' ? String(i + 1) : bit));
  return joiner === '' ? [...inner] : inner.split(joiner === PROSE ? PROSE_MARK : joiner);
}

/** Undefined unless all members are in quotes, which then keep any mark inside them. */
function quotedParts(inner: string): string[] | undefined {
  const parts: string[] = [];
  for (QUOTED_MEMBER.lastIndex = 0; QUOTED_MEMBER.lastIndex < inner.length; ) {
    const found = QUOTED_MEMBER.exec(inner);
    if (!found) return undefined;
    parts.push(found[1]);
  }
  return parts;
}

export function undressed(part: string): string {
  const trimmed = part.trim().replace(ALONE, '');
  const found = DRESSED.exec(trimmed);
  return found ? (found[1] ?? found[2]?.replace(/\\(["\\])/g, '$1') ?? found[3]) : trimmed;
}

/** Whether the labels are coalitions whatever their heading is. An edge list's names may contain marks too. */
export function areCoalitions(labels: readonly string[]): boolean {
  const count = new Set(labels).size;
  const mayBeWhole = count >= 7 && [count, count + 1].some((size) => Number.isInteger(Math.log2(size)));
  if (!mayBeWhole && !labels.some((label) => /[+|,;([{]/.test(label))) return false;
  const { isWhole, distinct, joiner, hasSingles, isBracketed, hasOneSize, sharesMembers } = censusOf(labels);
  const isPlain = PLAIN_JOINERS.includes(joiner ?? '');
  return (isWhole && distinct >= 7) || (isPlain && hasSingles) || (isBracketed && !hasOneSize && sharesMembers);
}

export function censusOf(labels: readonly string[]): Census {
  const isSubscripted = labels.every((label) => SUBSCRIPT.exec(label)?.[1] === labels[0][0]);
  const prefix = isSubscripted && labels.some((label) => /\d\d/.test(label)) ? labels[0][0] : prefixOf(labels);
  const inner = labels.map((label) => unwrapped(label, prefix));
  const spelt = inner.filter((text) => !wordIn(text));
  const { joiner, players } = findJoiner(spelt.some(Boolean) ? spelt : inner);
  const isBracketed =
    inner.every((text, i) => text !== labels[i]) &&
    !SUBSCRIPT.test(labels[0]) &&
    !/[()[\]{}]/.test([...players].join());

  const listed = inner.flatMap((text): string[][] => {
    const members = membersOf(text, joiner);
    const word = members.every((member) => players.has(member)) ? undefined : wordIn(text);
    // In a list of single players, `N` is one more, and `All` their sum.
    if (word === 'everybody') return joiner !== undefined || isBracketed || /grand/i.test(text) ? [[...players]] : [];
    return word || members.length === 0 ? [] : [members];
  });
  const different = new Map(listed.map((members) => [members.toSorted().join('\n'), members]));
  const distinct = different.size;
  const singles = new Set(listed.filter(({ length }) => length === 1).flat());
  const groups = listed.filter(({ length }) => length > 1);
  return {
    joiner,
    prefix,
    players,
    distinct,
    repeats: listed.length - distinct,
    hasGroups: groups.length > 0,
    joined: new Set(groups.flat()),
    // The empty coalition may be written as 0, which looks like one more player.
    isWhole: distinct === 2 ** players.size - 1 || (players.has('0') && distinct === 2 ** (players.size - 1)),
    hasSingles: 2 * singles.size > players.size && groups.some((group) => group.every((name) => singles.has(name))),
    sharesMembers: [...different.values()].flat().length > players.size,
    isBracketed,
    hasOneSize: listed.every(({ length }) => length === listed[0].length),
  };
}

export function prefixOf(labels: readonly string[]): string {
  const prefix = FUNCTION.exec(labels.at(-1) ?? '')?.[0] ?? '';
  const isWrapped = (label: string): boolean => !unwrapped(label, prefix).startsWith(label.slice(prefix.length));
  const fits = (label: string): boolean => (label.startsWith(prefix) && isWrapped(label)) || unwrapped(label) === '';
  return prefix !== '' && labels.every(fits) ? prefix : '';
}

/** The joiner that needs the fewest players: a mark inside names makes more of them, as does one that is missed. */
function findJoiner(labels: readonly string[]): { joiner: string | undefined; players: Set<string> } {
  const width = labels[0]?.length;
  const areBits =
    width > 1 && labels.length > 2 && labels.every((text) => text.length === width && /^[01]+$/.test(text));
  const occurs = (joiner: string): boolean =>
    joiner === ''
      ? labels.every((label) => /^[\p{L}\d]*$/u.test(label)) && labels.some((label) => label.length > 1)
      : labels.some((label) => label.includes(joiner));
  const plain = PLAIN_JOINERS.filter(occurs);
  const prose = occurs(',') && (occurs(' and ') || occurs(' & ')) ? [PROSE] : [];
  const joiners = [...plain, ...prose, ...OTHER_JOINERS.filter(occurs), ...(plain[0] ? [] : [undefined])];
  return (areBits ? [BITS] : joiners)
    .map((joiner) => ({ joiner, players: new Set(labels.flatMap((label) => membersOf(label, joiner))) }))
    .reduce((best, next) => (next.players.size < best.players.size ? next : best));
}

function membersOf(inner: string, joiner: string | undefined): string[] {
  const members = partsOf(inner, joiner).map(undressed).filter(Boolean);
  // A member that is there twice shows that the label was cut in the wrong places.
  return new Set(members).size < members.length ? [`(${inner})`] : members;
}
