// The sections that need only the chosen rule: the answer in words, the payoffs, and the worst-treated coalitions.

import { Judge } from '../base/judge.ts';
import type { Ranking } from '../base/oracle.ts';
import { readingOf } from '../base/reading.ts';
import { inWords, isWholeAt, termsFor } from '../base/words.ts';
import { Rational } from '../exact/rational.ts';
import { worded } from '../mention.ts';
import { ideaSentence } from '../rules/rule.ts';
import { isRatio } from '../table/tax.ts';
import { counted, grouped } from '../text.ts';
import { advice } from '../write/advice.ts';
import { type AmountWriter, payoffRows, roundingNote } from '../write/amounts.ts';
import { asLabel } from '../write/options.ts';
import { amountsIn } from '../write/solve-text.ts';
import { findings } from '../write/wording.ts';
import type { Sections } from './document.ts';
import { type Content, html, joined, type Markup, paragraphs, warningNotes } from './markup.ts';
import { byFallingAmount, percent, sumOf } from './numbers.ts';
import { type Reported, ROWS } from './reported.ts';
import { type Column, capitalized, nameOf, table } from './tables.ts';

const LONGEST_FRACTION = 11;
const WORST_LISTED = 8;
const SUBJECTS: Record<string, string> = { claims: 'An estate', voting: 'A voting power' };
const EXTRA_HEADINGS: Record<string, string> = { from: 'Before', change: 'Change', error: 'Standard error' };

export function answerSections(reported: Reported): Sections {
  const { game, solution, options, rule, format, first, isApart, isMaximized } = reported;
  const [{ cost }, { name, title }] = [game, options];
  const isWhole = first.length === game.players.length;
  const reading = readingOf(game);
  const { verdict, details } = findings(game, solution, format.style, isMaximized);
  // Of a split in groups, the first detail names those.
  const cooperation = isApart ? details.slice(0, 1) : advice(game, solution, format.style);
  const plan = (solution.plan && !isApart && game.details().sentences) || [];
  const grounds = details.filter((sentence) => !cooperation.includes(sentence) && !plan.includes(sentence));
  const subject = SUBJECTS[game.family] ?? (cost ? 'A cost' : solution.total.numerator < 0n ? 'A total' : 'A gain');
  const headline = `${subject} of ${inWords(solution.total, format.style)}, split by the ${rule.title}`;
  const answer = html`<h1>${title ?? headline}</h1>
    ${title !== undefined && html`<p class="subtitle">${headline}</p>`}
    <p class="note">${name !== undefined && html`<bdi>${name}</bdi> · `}${game.summary}</p>${reading && html`<p class="note read">Read: ${reading.line}.</p>`}
    <div class="findings">${paragraphs(verdict)}</div>
    ${warningNotes(solution.warnings)}${cooperation.length > 0 && html`<p class="cooperation">${worded(cooperation.join(' '), asLabel)}</p>`}
    <h2>${isWhole ? `Who ${termsFor(cost).gets} what` : `The ${ROWS.top} ${cost ? 'who save most' : 'best paid'}`}</h2>
    ${payoffTable(reported, first)}
    ${plan.length > 0 && html`<h2>The plan</h2>${paragraphs(plan)}`}
    <div class="whole"><h2>What the split rests on</h2>${paragraphs(grounds)}
    <p class="note">A coalition is one player, or any group short of all, and its value is what it could ${cost ? 'save' : 'earn'}
    on its own. The core is the set of splits that no coalition can beat. ${rule.criterion && !isApart && ideaSentence(rule, game)}</p></div>`;
  const players = isWhole ? '' : allPlayers(reported).source;
  return { answer: answer.source, worst: worstSection(reported).source, players };
}

function payoffTable(reported: Reported, shown: readonly number[]): Markup {
  const { game, solution, format } = reported;
  const { payoffs, savings } = solution;
  const amounts = [...payoffs.values()];
  const { places } = format;
  const { row, totals } = payoffRows(solution, { round: places }, format.write);
  const all = totals();
  const { column, showsAlone } = game.details();
  const isRounded = places === undefined || amountsIn(solution).some((amount) => !isWholeAt(amount, places));
  const exactly = isRounded && format.isDefault && shown.every((i) => String(amounts[i]).length <= LONGEST_FRACTION);
  const [alone, gain] = showsAlone ? joiningColumns(reported) : [];
  const payoffsTable = table('The payoffs', shown, [
    {
      heading: 'Player',
      cell: (i) => nameOf(game.players, i),
      total: shown.length < amounts.length ? `All ${grouped(amounts.length)}` : 'Total',
    },
    column && {
      heading: game.family === 'claims' ? format.heading('Claim') : capitalized(column.heading),
      words: column.absent !== undefined,
      cell: (i) => detailCell(column.cell(i), column.absent),
    },
    savings && { heading: format.heading('Cost alone'), cell: (i) => row(i).costs?.alone, total: all.costs?.alone },
    alone,
    {
      heading: format.heading(savings ? 'Pays' : showsAlone ? 'Gets together' : 'Gets'),
      cell: (i) => html`<strong>${row(i).payoff}</strong>`,
      total: all.payoff,
    },
    gain,
    savings && { heading: format.heading('Saves'), cell: (i) => row(i).costs?.saving, total: all.costs?.saving },
    ...Object.keys(all.extras).map((extra) => ({
      heading: format.heading(EXTRA_HEADINGS[extra]),
      cell: (i: number) => row(i).extras[extra],
      total: all.extras[extra],
    })),
    exactly && { heading: savings ? 'Pays exactly' : 'Exactly', cell: (i) => String(amounts[i]).replace('-', '−') },
  ]);
  const note =
    places === undefined ? 'Amounts are rounded, so they may not quite add up.' : roundingNote(solution, format.style);
  return html`${payoffsTable}${isRounded && html`<p class="note">${note}</p>`}`;
}

/** What each player has alone, and how much more together. That is the difference of what is shown, so that every row adds up. */
function joiningColumns({ game, format, paid }: Reported): Column<number>[] {
  const alone = game.singles.map((own, i) => format.nearest(game.stated([i], own)));
  const gains = paid.map((payoff, i) => payoff.subtract(alone[i]));
  const column = (heading: string, amounts: readonly Rational[]): Column<number> => ({
    heading: format.heading(heading),
    cell: (i) => format.write(amounts[i]),
    total: format.write(sumOf(amounts)),
  });
  return [column('Gets alone', alone), column('Gains by joining', gains)];
}

function detailCell(text: string | undefined, absent: string | undefined): Markup {
  if (text === undefined) return html`<em class="note">${absent}</em>`;
  const isAmount = absent === undefined;
  return html`<bdi>${isAmount ? text.replace(/^\d+/, (digits) => grouped(BigInt(digits))) : text}</bdi>`;
}

function allPlayers(reported: Reported): Markup {
  const { game, solution } = reported;
  const ranked = byFallingAmount([...(solution.savings ?? solution.payoffs).values()]);
  const isAll = ranked.length <= ROWS.listed;
  const summary = isAll
    ? `All ${grouped(ranked.length)} players`
    : `The ${grouped(ROWS.listed)} ${game.cost ? 'players who save most' : 'best paid players'}`;
  return html`<details${ranked.length <= ROWS.unfolded && html` open`}><summary><h2>${summary}</h2></summary>
    ${!isAll && html`<p class="note">The output as CSV or JSON has every player.</p>`}
    ${payoffTable(reported, isAll ? [...game.players.keys()] : ranked.slice(0, ROWS.listed))}</details>`;
}

/** Ranks by the rule's own measure as far as that can be done, so that the first row bears out the guarantee. */
export function worstTreated({ game, solution, rule }: Reported): Ranking {
  const judge = new Judge(game, game.gainsAt([...solution.payoffs.values()]));
  return judge.ranking(rule.criterion?.tax ?? 'additive', WORST_LISTED);
}

function worstSection(reported: Reported): Markup {
  const { game, solution, format, paid } = reported;
  const [{ cost }, { by: ranking, coalitions }] = [game, worstTreated(reported)];
  if (coalitions.length === 0) return html``;
  const exact = [...solution.payoffs.values()];
  const rows = coalitions.map(({ members, level }) => {
    const alone = format.nearest(game.stated(members, game.gain(members)));
    const [here, unrounded] = [paid, exact].map((amounts) => sumOf(members.map((player) => amounts[player])));
    const margin = cost ? alone.subtract(here) : here.subtract(alone);
    return { members, level, alone, here, margin, each: margin.divide(members.length), unrounded };
  });
  const isRounded = rows.some(({ here, unrounded }) => !here.equals(unrounded));
  const isPerMember = ranking === 'per-capita';
  const write = format.writerOfRounded(
    rows.flatMap(({ alone, here, each }) => [alone, here, isPerMember ? each : here]),
  );
  const byShare = `the share they ${cost ? 'save of what they could save on their own' : 'get of their own value'}`;
  const byAmount = 'the difference between this split and going it alone';
  const measure = {
    multiplicative: byShare,
    surplus: cost ? byShare : 'the share they gain of their surplus, which is their value less that of their members',
    cost: 'how much less they pay than on their own, as a share of that',
    additive: byAmount,
    'per-capita': `${byAmount}, per member`,
  };
  const lead =
    ranking === 'pairs'
      ? `Pairs, ranked by ${byShare}. No other pair does worse than the last, and no coalition worse than the first.`
      : `Ranked by ${measure[ranking]}. No other does worse than the last.`;
  const difference = differenceFormat(
    rows.map(({ margin }) => margin),
    write,
  );
  const listed = table('The worst-treated coalitions', rows, [
    { heading: 'Coalition', cell: ({ members }) => coalitionCell(game.players, members) },
    { heading: format.heading(`${cost ? 'Cost' : 'Value'} on its own`), cell: ({ alone }) => write(alone) },
    { heading: format.heading(cost ? 'Pays here' : 'Gets here'), cell: ({ here }) => write(here) },
    { heading: format.heading(difference.heading), cell: ({ margin }) => difference.write(margin) },
    isPerMember && { heading: 'Per member', cell: ({ each }) => difference.write(each) },
    (ranking === 'pairs' || isRatio(ranking)) && {
      heading: ranking === 'cost' ? 'Discount' : ranking === 'surplus' && !cost ? 'Share of surplus' : 'Share',
      cell: ({ level }) => percent(Rational.reduce(level)),
    },
  ]);
  return html`<div class="whole"><h2>The worst-treated coalitions</h2><p>${lead}</p>${listed}${isRounded && html`<p class="note">The amounts are those that are paid, after rounding. The ranking and any guarantee are those of the exact split.</p>`}</div>`;
}

/** The heading says which way the margins point, if all agree. */
function differenceFormat(margins: readonly Rational[], write: AmountWriter): { heading: string; write: AmountWriter } {
  if (margins.every(({ numerator }) => numerator >= 0n)) return { heading: 'Better off by', write };
  if (margins.every(({ numerator }) => numerator <= 0n)) {
    return { heading: 'Worse off by', write: (margin) => write(margin.multiply(-1n)) };
  }
  return { heading: 'Better (+) or worse (−)', write: (margin) => (margin.numerator > 0n ? '+' : '') + write(margin) };
}

function coalitionCell(players: readonly string[], members: readonly number[]): Content {
  const names = (listed: readonly number[]): Markup[] => listed.map((i) => html`<bdi>${players[i]}</bdi>`);
  if (members.length < 4 || players.length - members.length > 2) {
    const others = members.length - ROWS.whole;
    return [joined(names(members.slice(0, ROWS.whole)), ' + '), others > 0 && ` and ${counted(others, 'other')}`];
  }
  return ['All but ', joined(names([...players.keys()].filter((i) => !members.includes(i))), ' and ')];
}
