// Judges explanations from a game's values alone. It uses `solve`, and nothing of `explain`.
import loadHighs from 'highs';
import { expect } from 'vitest';
import { Rational, solve } from '../../src/index.ts';

const highs = await loadHighs();
const NONE = Rational.from(0);

/**
 * `values` are by bit mask, as the game states them. Players are named by their numbers. Any beyond the table must be
 * in no pair; they are left out of every coalition.
 */
export function judgeOf(game, values, options) {
  const { rule } = options;
  const solution = solve(game, options);
  const players = [...Array(Math.log2(values.length)).keys()];
  const membersOf = (set) => players.filter((i) => (set >> i) & 1);
  const setOf = (names) => names.reduce((set, name) => (name < players.length ? set | (1 << name) : set), 0);
  const sum = (set, term) => membersOf(set).reduce((total, i) => total.add(term(i)), NONE);
  const value = (set) => Rational.from(values[set]);
  const payoff = (set) => sum(set, (i) => solution.payoffs.get(String(i)));
  const alone = (set) => sum(set, (i) => value(1 << i));
  const asGain = (set, amount) => (game.cost ? alone(set).subtract(amount) : amount);
  const ownGain = (set) => (game.cost ? NONE : alone(set));

  /** Undefined for a coalition that the rule does not rank. */
  function levelOf(set) {
    const [x, v] = [asGain(set, payoff(set)), asGain(set, value(set))];
    if (!rule.endsWith('nucleon')) return x.subtract(v).divide(rule.startsWith('per') ? membersOf(set).length : 1);
    const base = rule === 'nucleon' ? NONE : ownGain(set);
    return v.compare(base) > 0 ? x.subtract(base).divide(v.subtract(base)) : undefined;
  }
  const levels = values.map((_, set) => (set > 0 && rule !== 'shapley' ? levelOf(set) : undefined));
  const floorOf = (set) => (rule === 'nucleon' ? NONE : ownGain(set));
  const isAtFloor = (set) => !rule.includes('prenucleolus') && asGain(set, payoff(set)).equals(floorOf(set));

  /** Whether a gain can move one way while the total stays, the floors hold, and none of the sets loses. */
  function canMove(player, sign, sets) {
    const terms = (set) =>
      membersOf(set)
        .map((i) => `d${i}`)
        .join(' + ');
    const rows = sets.filter((set) => set > 0).map((set) => `${terms(set)} >= 0`);
    const bounds = players.map((i) => `${isAtFloor(1 << i) ? 0 : -1} <= d${i} <= 1`);
    const program = [sign > 0 ? 'Maximize' : 'Minimize', `d${player}`, 'Subject To', `${terms(values.length - 1)} = 0`];
    // All coefficients are 0 or 1, so a move that is possible at all is far longer than any rounding error.
    return Math.abs(highs.solve([...program, ...rows, 'Bounds', ...bounds, 'End'].join('\n')).ObjectiveValue) > 1e-6;
  }

  function expectReal({ coalition, ...amounts }) {
    expect(coalition).toEqual(game.players.filter((name) => coalition.includes(name)));
    expect(amounts).toMatchObject({ value: value(setOf(coalition)), payoff: payoff(setOf(coalition)) });
  }

  function expectSettled({ player, level, ifHigher, ifLower, complete }) {
    expect(solution.levels).toContainEqual(level);
    const isFirst = level.equals(solution.levels[0]);
    if (!complete) expect(isFirst && game.players.length > 16).toBe(true);
    const isWorse = (set) => levels[set]?.compare(level) < (complete ? 0 : 1);
    const worse = [...values.keys()].filter(isWorse);
    for (const [named, sign] of [
      [ifHigher, 1],
      [ifLower, -1],
    ]) {
      const sets = named.map(({ coalition }) => setOf(coalition));
      for (const set of sets) expect(levels[set] ?? NONE).toEqual(level);
      expect(canMove(player, game.cost ? -sign : sign, [...sets, ...worse])).toBe(false);
    }
    if (!isFirst) expect(canMove(player, 1, worse) || canMove(player, -1, worse)).toBe(true);
  }

  function expectOpen({ player, range, payoff }) {
    const extreme = (sign) =>
      solve(game, { rule, maximize: { [player]: game.cost ? -sign : sign } }).payoffs.get(player);
    expect(range ?? { least: payoff, most: payoff }).toEqual({ least: extreme(-1), most: extreme(1) });
  }

  function expectContributions({ player, contributions: { least, most, last } }) {
    const bit = 1 << player;
    const added = (set) => value(set | bit).subtract(value(set));
    const all = [...values.keys()]
      .filter((set) => !(set & bit))
      .map(added)
      .sort((a, b) => a.compare(b));
    expect([least.added, most.added, setOf(last.coalition)]).toEqual([all[0], all.at(-1), (values.length - 1) ^ bit]);
    for (const joined of [least, most, last]) {
      expectReal(joined);
      expect(joined.added).toEqual(added(setOf(joined.coalition)));
    }
  }

  /** In a matching game, a player is either in its pair or told what the best matching with it is worth. */
  function expectPartner({ player, pair, sentences: [sentence] }) {
    expect(pair?.coalition).toEqual(solution.pairs.find((names) => names.includes(player)));
    if (pair) return expectReal(pair);
    const pairs = players.map((other) => (1 << other) | (1 << player)).filter((set) => values[set] > 0n);
    const totals = pairs.map((set) => value(set).add(value((values.length - 1) ^ set)));
    const best = totals.sort((a, b) => a.compare(b)).at(-1);
    if (!best) expect(sentence).toContain('no pair');
    else expect(sentence).toContain(best.equals(solution.total) ? 'just as good' : `is worth ${best} instead`);
  }

  return (explanation) => {
    const { player, sentences } = explanation;
    expect(explanation.payoff).toEqual(solution.payoffs.get(player));
    expect(explanation.saving).toEqual(solution.savings?.get(player));
    expect(sentences.join(' ').includes('not unique')).toBe(solution.dimension > 0);
    for (const named of [...explanation.ifHigher, ...explanation.ifLower]) expectReal(named);
    if (game.kind === 'matching') expectPartner(explanation);
    if (rule === 'shapley') expectContributions(explanation);
    else if (explanation.level) expectSettled(explanation);
    else expectOpen(explanation);
  };
}
