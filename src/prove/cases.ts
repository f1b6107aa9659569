// For a game with bounds: a tree of cases that covers all coalitions, each settled by one bound. Doubles propose it.
import { errorBound } from '../exact/estimate.ts';
import { fraction, toNumber } from '../exact/fraction.ts';
import type { ListedGame } from '../games/dear/listed.ts';
import { readClaim } from '../verify/claim.ts';
import { sumAt } from '../verify/form.ts';
import type { Proof } from '../verify/proof.ts';
import { checkRounds } from '../verify/table.ts';
import { Values } from '../verify/values.ts';

/** The search is given up after so many steps, each one player of one bound, or so many nodes. */
const MOST = { steps: 1e9, nodes: 1e6 };
/** Keeps the test of a bound, which adds up to 200 terms, inside its error bound. */
const SAFETY = 4;

/** The fields `bounds` and `cases`, unless no tree is found within the limits. */
export function boundsOf(game: ListedGame, proof: Proof, onStep: () => void): object | undefined {
  const values = new Values(readClaim(proof));
  const { free, spent } = checkRounds(values);
  const slacks = values.claim.levels.map((level) => values.slack(level));
  if (game.isComplete || free.length > 0 || slacks.some(([, , factor]) => factor >= 0n)) return undefined;
  // Rounded up, a bound stays true.
  const up = (amount: number): number => Math.ceil(amount * Number(game.scale));
  const bounds = game.listed.bounds
    .map(({ constant, prices }) => Float64Array.of(...prices, constant).map(up))
    .filter((bound) => bound.every(Number.isFinite));
  const size = game.players.length;
  /** By round: the most that a coalition may gain, in the form of a bound. */
  const allowances = slacks.map(([each, once, factor]) =>
    Float64Array.from([...each, once - factor * game.tolerance], (term) => toNumber(fraction(term, -factor))),
  );
  const [cases, used] = [[] as (number | number[])[], new Map<Float64Array, number>()];
  let steps = 0;

  const cover = (inside: number[], maybe: number[], alive: Float64Array[]): boolean => {
    if (cases.length % 1024 === 0) onStep();
    steps += alive.length * size;
    if (steps > MOST.steps || cases.length > MOST.nodes) return false;
    if (maybe.length === 0 && (inside.length === 0 || game.has(inside.toSorted((a, b) => a - b))))
      return cases.push([]) > 0;
    const last = spent.find(({ move }) => maybe.some((i) => move[i] !== 0n) || sumAt(move, inside) !== 0n);
    const allowance = allowances[last?.round ?? 0];
    // Dividing by a player helps most where it matters much to a bound that nearly settles the case.
    const scores = new Float64Array(size);
    const kept: Float64Array[] = [];
    for (const bound of alive) {
      let [most, spread, magnitude] = [
        bound[size] - allowance[size],
        0,
        Math.abs(bound[size]) + Math.abs(allowance[size]),
      ];
      for (const i of inside) most += bound[i] - allowance[i];
      for (let i = 0; i < size; i++) magnitude += Math.abs(bound[i]) + Math.abs(allowance[i]);
      for (const i of maybe) {
        most += Math.max(bound[i] - allowance[i], 0);
        spread += Math.abs(bound[i] - allowance[i]);
      }
      if (most < -SAFETY * errorBound(magnitude)) {
        used.set(bound, used.get(bound) ?? used.size);
        return cases.push([used.get(bound) as number]) > 0;
      }
      // At a lower level a bound may settle what it cannot settle here.
      if (most < spread || last?.round !== 0) kept.push(bound);
      if (most < spread) for (const i of maybe) scores[i] += Math.abs(bound[i] - allowance[i]) / Math.max(most, 1) ** 3;
    }
    if (maybe.length === 0) return false;
    const player = maybe.reduce((best, i) => (scores[i] > scores[best] ? i : best));
    const rest = maybe.filter((i) => i !== player);
    cases.push(player);
    return cover(inside, rest, kept) && cover([...inside, player], rest, kept);
  };
  if (!cover([], game.everybody, bounds)) return undefined;
  const texts = (bound: Float64Array): string[] =>
    [bound[size], ...bound.slice(0, size)].map((term) => `${BigInt(term)}`);
  return { bounds: [...used.keys()].map(texts), cases };
}
