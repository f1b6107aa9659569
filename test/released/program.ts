// A program as a user of the first release wrote it. It must go on compiling and running, so it is never changed.
import {
  type Check,
  type CheckOptions,
  type Comparison,
  type Core,
  check,
  compare,
  core,
  type Explanation,
  explain,
  type Game,
  InputError,
  InternalError,
  type MatchingGame,
  type MatchingGameOptions,
  matchingGame,
  NoSolutionError,
  type Numeric,
  ownerGame,
  type Pair,
  type Progress,
  Rational,
  type ReadOptions,
  type Rule,
  readGame,
  type Solution,
  type SolveOptions,
  solve,
  type TableGame,
  type TableGameOptions,
  type Tax,
  tableGame,
} from 'nucleon-games';

const pairs: Pair[] = [
  ['Ann', 'Bo', 5],
  ['Bo', 'Cy', '4'],
  ['Cy', 4, 2n],
  ['Ann', 'Cy'],
];
const graphOptions: MatchingGameOptions = { players: ['Ed'], duplicates: 'max' };
const rides: MatchingGame = matchingGame(pairs, graphOptions);
const tableOptions: TableGameOptions = { order: 'size', cost: true };
const costs: Numeric[] = [600, 500, 900, 950, 1300, 1050, Rational.from(1500)];
const villages: TableGame = tableGame(['A', 'B', 'C'], costs, tableOptions);
const readOptions: ReadOptions = { name: 'game.csv', format: 'table', missing: 'zero', header: false };
const read: Game = await readGame('A,1\nA+B,3\n', readOptions);
const firms: TableGame = ownerGame(
  rides,
  rides.players.map((name, i) => [name, i % 2] as const),
);

const ofTable = (game: TableGame): string => `table ${game.cost}`;
const ofGraph = (game: MatchingGame): string => `graph ${game.warnings.length}`;
const rules: Rule[] = [
  'nucleon',
  'nucleolus',
  'prenucleolus',
  'per-capita-nucleolus',
  'per-capita-prenucleolus',
  'surplus-nucleon',
  'shapley',
];
const taxes: Record<Tax, Numeric> = { additive: 1, multiplicative: 0.5, 'per-capita': '1/3', surplus: 1 };
const phases = new Set<string>();

for (const game of [rides, villages, read, firms]) {
  console.log(game.kind === 'matching' ? ofGraph(game) : ofTable(game), game.players.join());
  for (const rule of rules) {
    const options: SolveOptions = { rule, onProgress: ({ phase }: Progress) => void phases.add(phase) };
    const { payoffs, savings, levels, dimension, total, pairs, equalities }: Solution = solve(game, options);
    console.log(
      rule,
      [...payoffs].join(' '),
      savings?.size,
      levels.join(),
      dimension,
      `${total}`,
      pairs.length,
      equalities.length,
    );
    const { level, ifHigher, complete, contributions }: Explanation = explain(game, game.players[1], options);
    console.log(
      `${level}`,
      ifHigher.map(({ coalition }) => coalition.join('+')).join(),
      complete,
      `${contributions?.last.added}`,
    );
  }
  const { rules: compared, skipped }: Comparison = compare(game);
  console.log(
    compared.map(({ rule, inCore, worstRatio }) => `${rule} ${inCore} ${worstRatio?.value}`).join(),
    skipped.length,
  );
  const { empty, least, blocking }: Core = core(game);
  for (const tax of Object.keys(taxes) as Tax[]) {
    const epsilon: Rational | null = least[tax];
    const options: CheckOptions = { tax, epsilon: taxes[tax], tolerance: 0 };
    const { passes, efficient, sum, worstExcess }: Check = check(
      game,
      solve(game, { rule: 'shapley' }).payoffs,
      options,
    );
    console.log(tax, `${epsilon}`, empty, blocking.length, passes, efficient, `${sum}`, `${worstExcess?.value}`);
  }
}
console.log(['matching', 'levels', 'checking', 'shapley'].every((phase) => phases.has(phase)));

const third = Rational.from('1/3').add(1).subtract(0.5).multiply(2n).divide('5');
console.log(
  third.numerator,
  third.denominator,
  third.compare(0),
  third.equals('1/3'),
  third.toFixed(2),
  third.toNumber(),
  third.toJSON(),
);
console.log(`${solve(matchingGame([['A', 'B', 2]]), { maximize: { A: 1 } }).payoffs.get('A')}`);
for (const attempt of [
  () => readGame('A,B,1\nA,B,2\n'),
  () => solve(tableGame(['A', 'B'], [1, -1, 0], { order: 'size' })),
]) {
  try {
    await attempt();
  } catch (error) {
    console.log(
      error instanceof InputError && error.line,
      error instanceof NoSolutionError,
      error instanceof InternalError,
    );
  }
}
