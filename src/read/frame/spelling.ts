// How a coalition's members are written: A+B, A B, {A,B}, (1,), frozenset({0, 2}), AB.

/** Marks that are hardly ever part of a name. */
const PLAIN_JOINERS = ['+', '|', '\t', ',', ';'];
/** The empty one is for names of one character. */
const OTHER_JOINERS = ['&', ' and ', '/', '∪', ' ', '-', '_', ''];

/** In place of a joiner: `101` has the first and the third player. */
const BITS = '01';

const BRACKETS = /^(?:(?:frozenset|set|list|[vc])?\((.*)\)|v?\{(.*)\}|v?\[(.*)\])$/s;
const NOBODY = /^(?:[∅-]|empty(?: set)?|(?:numeric|integer|character)\(0\))$/i;
/** Python and R put names in quotes, and NumPy names the type of its numbers. */
const DRESSED = /^(?:'(.*)'|"(.*)"|np\.\w+\('?(.*?)'?\))$/s;

export interface Spelling {
  /** Undefined if no label has several members. */
  readonly joiner: string | undefined;
  /** The members of each label. */
  readonly coalitions: readonly (readonly string[])[];
  readonly players: ReadonlySet<string>;
}

/** What a label holds inside its brackets. */
export function unwrapped(label: string): string {
  let inner = label;
  // As deep as v(frozenset({A})).
  for (let depth = 0; depth < 3; depth++) {
    const found = BRACKETS.exec(inner);
    if (!found) break;
    inner = (found[1] ?? found[2] ?? found[3]).trim();
  }
  return NOBODY.test(inner) ? '' : inner;
}

/** The members as they are written, perhaps with blanks and quotes around them. Some may be empty. */
export function partsOf(label: string, joiner: string | undefined): string[] {
  const inner = unwrapped(label);
  if (joiner === undefined) return [inner];
  if (joiner === BITS) return [...inner].map((bit, i) => (bit === '0' ? '' : bit === '1' ? String(i + 1) : bit));
  return joiner === '' ? [...inner] : inner.split(joiner);
}

export function undressed(part: string): string {
  const trimmed = part.trim();
  const found = DRESSED.exec(trimmed);
  return found ? (found[1] ?? found[2] ?? found[3]) : trimmed;
}

/** The spelling that needs the fewest players: a mark inside names makes more of them, as does one that is missed. */
export function findSpelling(labels: readonly string[]): Spelling {
  const inner = labels.map(unwrapped);
  const width = inner[0]?.length;
  if (width > 1 && inner.length > 2 && inner.every((label) => label.length === width && /^[01]+$/.test(label))) {
    return spell(labels, BITS);
  }
  const occurs = (joiner: string): boolean =>
    joiner === ''
      ? inner.every((label) => /^[\p{L}\d]*$/u.test(label)) && inner.some((label) => label.length > 1)
      : inner.some((label) => label.includes(joiner));
  const plain = PLAIN_JOINERS.filter(occurs);
  const joiners = [...plain, ...OTHER_JOINERS.filter(occurs), ...(plain.length > 0 ? [] : [undefined])];
  return joiners
    .map((joiner) => spell(labels, joiner))
    .reduce((best, next) => (next.players.size < best.players.size ? next : best));
}

function spell(labels: readonly string[], joiner: string | undefined): Spelling {
  const players = new Set<string>();
  const coalitions = labels.map((label) => {
    const members = partsOf(label, joiner).map(undressed).filter(Boolean);
    // A member that is there twice shows that the label was cut in the wrong places.
    return new Set(members).size < members.length ? [label] : members;
  });
  for (const members of coalitions) for (const member of members) players.add(member);
  return { joiner, coalitions, players };
}
