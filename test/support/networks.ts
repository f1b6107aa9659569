/** The lines of a seeded edge list: each player is paired with `degree` earlier ones. */
export function networkText(size, degree, nameOf = (i) => `p${i}`) {
  let state = 1998;
  const draw = (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  const lines = ['player,partner,weight'];
  for (let v = 1; v < size; v++) {
    const partners = new Set(Array.from({ length: degree }, () => draw(v)));
    for (const u of partners) lines.push(`${nameOf(u)},${nameOf(v)},${1 + draw(1000)}`);
  }
  return lines.join('\n');
}

/** Names that would be markup if they were not escaped, in an element, an attribute or a title. */
export const MARKUP_NAMES = ['<img src=x onerror=alert(1)>', '"><script>alert(2)</script>', '</title><b>&amp;'];

const quoted = MARKUP_NAMES.map((name) => `"${name.replaceAll('"', '""')}"`);
export const MARKUP_GAME = `player,partner,weight\n${quoted.map((name, i) => `${name},${quoted[(i + 1) % 3]},${i + 3}\n`).join('')}`;
