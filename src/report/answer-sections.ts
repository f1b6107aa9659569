// The sections that need only the chosen rule: the answer in words, the payoffs, and the worst-treated coalitions.
import { fraction, subtract } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import type { Solution } from '../questions/solution.ts';
import type { Rule } from '../rules/rules.ts';
import { asStated, unscaled } from '../rules/units.ts';
import { isProportional } from '../table/form.ts';
import { grouped } from '../text.ts';
import { type AmountWriter, isWholeAt, payoffRows } from '../write/amounts.ts';
import { choiceSentence, findings, gameSummary, isCostGame } from '../write/wording.ts';
import type { Sections } from './document.ts';
import { type Content, html, joined, type Markup, paragraphs } from './markup.ts';
import { brief, byFallingAmount, formatFor, percent, sumOf } from './numbers.ts';
import { ruleName } from './series.ts';
import { nameOf, table } from './tables.ts';
import { type Treated, type WorstTreated, worstTreated } from './worst.ts';

/** A game with more players than `whole` shows the `top` few first, and ends with a list of at most `listed`. */
const ROWS = { whole: 26, top: 10, unfolded: 200, listed: 5000 };
const LONGEST_FRACTION = 11;

const LEAST_GAIN = 'makes the most that any coalition could gain by leaving as small as possible, then the next most';
const IDEAS: Record<Rule, string> = {
  nucleon: 'makes the least share that any coalition gets of its value as large as possible, then the next, and so on',
  nucleolus: `${LEAST_GAIN}, and so on, and leaves no player worse off than alone`,
  prenucleolus: `${LEAST_GAIN}, and so on`,
  'per-capita-nucleolus': 'is the nucleolus, with what a coalition could gain by leaving counted per member',
  'per-capita-prenucleolus': 'is the prenucleolus, with what a coalition could gain by leaving counted per member',
  'surplus-nucleon': 'gives each player what they have alone, and divides the rest by the nucleon',
  shapley: 'weighs what each player adds to every coalition',
};

/** `name` is that of the game's file, if it has one. */
export function answerSections(
  game: Game,
  solution: Solution,
  name: string | undefined,
  isMaximized = false,
): Sections {
  const worst = worstTreated(game, solution);
  const count = game.players.length;
  const cost = isCostGame(game);
  const ranked = byFallingAmount([...solution.payoffs.values()]);
  const isWhole = count <= ROWS.whole;
  const rule = ruleName(solution.rule);
  const answer = html`<h1>A ${cost ? 'cost' : solution.total.numerator < 0n ? 'total' : 'gain'} of ${brief(solution.total)}, split by the ${rule}</h1>
    <p class="note">${name !== undefined && html`<bdi>${name}</bdi> · `}${gameSummary(game)}</p>
    <div class="findings">${inWords(game, solution, worst, isMaximized)}</div>
    ${solution.warnings.map((warning) => html`<p class="note"><strong>Warning:</strong> ${warning}</p>`)}
    <p class="note">A coalition is any group of players short of all, and its value is what it could ${cost ? 'save' : 'earn'} on
    its own. The core is the set of splits that no coalition can beat. The ${rule} ${IDEAS[solution.rule]}.</p>
    <h2>${isWhole ? `Who ${cost ? 'pays' : 'gets'} what` : `The ${ROWS.top} best paid`}</h2>
    ${payoffTable(game, solution, isWhole ? [...game.players.keys()] : ranked.slice(0, ROWS.top))}`;
  const players = isWhole ? html`` : allPlayers(game, solution, ranked);
  return { answer: answer.source, worst: worstSection(game, worst).source, players: players.source };
}

function inWords(game: Game, solution: Solution, { coalitions: [worst] }: WorstTreated, isMaximized: boolean): Content {
  const verdict =
    worst && worst.level.numerator < 0n
      ? 'This split is not in the core: some coalition would do better on its own.'
      : 'This split is in the core: no coalition would do better on its own.';
  const sentences = [...findings(game, solution)];
  // The other rules' levels have said so already.
  if (solution.rule === 'shapley') sentences.push(verdict);
  if (solution.dimension > 0) sentences.push(choiceSentence(game, solution, isMaximized));
  return paragraphs(sentences);
}

function payoffTable(game: Game, solution: Solution, shown: readonly number[]): Markup {
  const { total, payoffs, savings } = solution;
  const amounts = [...payoffs.values()];
  const saved = [...(savings?.values() ?? [])];
  const write = formatFor([...amounts, ...saved]);
  const rows = [...payoffRows(solution, {}, write)];
  const isRounded = shown.some((i) => !isWholeAt(amounts[i], 2) || rows[i].payoff.includes('e'));
  const exactly = isRounded && shown.every((i) => String(amounts[i]).length <= LONGEST_FRACTION);
  const payoffsTable = table('The payoffs', shown, [
    {
      heading: 'Player',
      cell: (i) => nameOf(game.players, i),
      total: shown.length < rows.length ? `All ${grouped(rows.length)}` : 'Total',
    },
    game.kind === 'matching' && { heading: 'Partner', words: true, cell: (i) => partnerCell(rows[i].partner) },
    !!savings && { heading: 'Cost alone', cell: (i) => rows[i].costs?.alone, total: write(sumOf([total, ...saved])) },
    { heading: savings ? 'Pays' : 'Gets', cell: (i) => html`<strong>${rows[i].payoff}</strong>`, total: write(total) },
    !!savings && { heading: 'Saves', cell: (i) => rows[i].costs?.saving, total: write(sumOf(saved)) },
    exactly && { heading: savings ? 'Pays exactly' : 'Exactly', cell: (i) => String(amounts[i]).replace('-', '−') },
  ]);
  const note = isRounded && html`<p class="note">Decimals are rounded, so they may not quite add up.</p>`;
  return html`${payoffsTable}${note}`;
}

function partnerCell(partner: string | undefined): Markup {
  return partner === undefined ? html`<em class="note">unmatched</em>` : html`<bdi>${partner}</bdi>`;
}

function allPlayers(game: Game, solution: Solution, ranked: readonly number[]): Markup {
  const isAll = ranked.length <= ROWS.listed;
  const summary = isAll ? `All ${grouped(ranked.length)} players` : `The ${grouped(ROWS.listed)} best paid players`;
  return html`<details${ranked.length <= ROWS.unfolded && html` open`}><summary><h2>${summary}</h2></summary>
    ${!isAll && html`<p class="note">The output as CSV or JSON has every player.</p>`}
    ${payoffTable(game, solution, isAll ? [...game.players.keys()] : ranked.slice(0, ROWS.listed))}</details>`;
}

function worstSection(game: Game, { ranking, coalitions }: WorstTreated): Markup {
  if (coalitions.length === 0) return html``;
  const cost = isCostGame(game);
  const alone = ({ members, value }: Treated): Rational => asStated(game, members, fraction(value));
  const here = ({ members, paid }: Treated): Rational => asStated(game, members, paid);
  const margin = ({ paid, value }: Treated): Rational => unscaled(game, subtract(paid, fraction(value)));
  const write = formatFor(coalitions.flatMap((coalition) => [alone(coalition), here(coalition)]));
  const byShare = cost
    ? 'the share they save of what they could save on their own'
    : 'the share they get of their own value';
  const byAmount = 'the difference between this split and going it alone';
  const measure = {
    multiplicative: byShare,
    surplus: cost ? byShare : 'the share they gain of their surplus, which is their value less that of their members',
    additive: byAmount,
    'per-capita': `${byAmount}, per member`,
  };
  const lead =
    ranking === 'pairs'
      ? `Pairs, ranked by ${byShare}. No other pair does worse than the last, and no coalition worse than the first.`
      : `Ranked by ${measure[ranking]}. No other does worse than the last.`;
  const difference = differenceFormat(coalitions.map(margin));
  const listed = table('The worst-treated coalitions', coalitions, [
    { heading: 'Coalition', cell: ({ members }) => coalitionCell(game.players, members) },
    { heading: cost ? 'Cost on its own' : 'Value on its own', cell: (coalition) => write(alone(coalition)) },
    { heading: cost ? 'Pays here' : 'Gets here', cell: (coalition) => write(here(coalition)) },
    { heading: difference.heading, cell: (coalition) => difference.write(margin(coalition)) },
    ranking === 'per-capita' && { heading: 'Per member', cell: ({ level }) => difference.write(unscaled(game, level)) },
    (ranking === 'pairs' || isProportional(ranking)) && {
      heading: ranking === 'surplus' && !cost ? 'Share of surplus' : 'Share',
      cell: ({ level }) => percent(Rational.reduce(level)),
    },
  ]);
  return html`<div class="whole"><h2>The worst-treated coalitions</h2><p>${lead}</p>${listed}</div>`;
}

/** The heading says which way the margins point, if all agree. They may need more decimals than the values do. */
function differenceFormat(margins: readonly Rational[]): { heading: string; write: AmountWriter } {
  const write = formatFor(margins);
  if (margins.every(({ numerator }) => numerator >= 0n)) return { heading: 'Better off by', write };
  if (margins.every(({ numerator }) => numerator <= 0n)) {
    return { heading: 'Worse off by', write: (margin) => write(margin.multiply(-1n)) };
  }
  return { heading: 'Better (+) or worse (−)', write: (margin) => (margin.numerator > 0n ? '+' : '') + write(margin) };
}

function coalitionCell(players: readonly string[], members: readonly number[]): Content {
  const names = (listed: readonly number[]): Markup[] => listed.map((i) => html`<bdi>${players[i]}</bdi>`);
  if (members.length < 4 || players.length - members.length > 2) return joined(names(members), ' + ');
  return ['All but ', joined(names([...players.keys()].filter((i) => !members.includes(i))), ' and ')];
}
