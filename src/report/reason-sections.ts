// The sections that let a reader follow the split: each player's reason, and the game itself.
import { type AmountStyle, inWords, termsFor } from '../base/words.ts';
import { restrictionOf } from '../games/variants.ts';
import type { SideBySide } from '../questions/compare.ts';
import { reasonsFor } from '../questions/explain/explain.ts';
import { findSplit, optionsAmong, requestOf } from '../questions/route.ts';
import { roundingOf } from '../questions/solve.ts';
import { coalitionName } from '../write/wording.ts';
import { appendix } from './appendix.ts';
import type { Sections } from './document.ts';
import { html, paragraphs } from './markup.ts';
import { optionsOfRule, type Reported } from './reported.ts';

interface Told {
  readonly heading: string;
  /** What is said of every player. So no sentence of a rule may lean on one that names the player. */
  readonly common: readonly string[];
  /** `outcome` goes on from the name, as in "pays €5". */
  readonly entries: readonly { readonly name: string; readonly outcome: string; readonly own: readonly string[] }[];
}

/** Of the players whom the report shows first. */
export function reasonsOf(rules: SideBySide, reported: Reported): Told {
  const { game, rule, format, paid, first, isApart } = reported;
  const told = isApart
    ? reasonsApart(reported)
    : reasonsFor(first, { game, request: rules.request, rule, found: rules.split(rule.name) }, styleBeside(reported));
  const common = told[0].filter((sentence) => told.every((sentences) => sentences.includes(sentence)));
  const verb = termsFor(game.cost).gets;
  const who = first.length < game.players.length ? `each of the top ${first.length}` : 'each player';
  return {
    heading: `Why ${who} ${verb} this much`,
    common,
    entries: first.map((player, i) => ({
      name: game.players[player],
      outcome: `${verb} ${format.withUnit(format.write(paid[player]))}`,
      own: told[i].filter((sentence) => !common.includes(sentence)),
    })),
  };
}

/** For sentences about some players as a game of their own, in the amounts of the table of payoffs. */
export function styleBeside({ game, solution, format, paid }: Reported, members = game.everybody): AmountStyle {
  const [{ places, style }, { payoffs, changes }] = [format, solution];
  if (places === undefined) return style;
  const origin = changes && Array.from(payoffs, ([name, payoff]) => payoff.subtract(changes.get(name) ?? 0n));
  const before = origin && roundingOf(solution, places, origin).amounts;
  return { ...style, paid: members.map((i) => paid[i]), before: before && members.map((i) => before[i]) };
}

/** By player. Each group is a game of its own. */
export function reasonsApart(reported: Reported): string[][] {
  const { game: whole, solution, options, rule } = reported;
  const told: string[][] = [];
  for (const names of solution.parts ?? []) {
    const members = names.map((name) => whole.players.indexOf(name));
    told[members[0]] = [`${names[0]} stays alone.`];
    if (members.length === 1) continue;
    const game = restrictionOf(whole, members);
    const request = requestOf(game, optionsAmong(whole, optionsOfRule(options))(game));
    const style = styleBeside(reported, members);
    const reasons = reasonsFor(game.everybody, { game, request, rule, found: findSplit(game, rule, request) }, style);
    const total = inWords(whole.value(names), style);
    for (const [i, player] of members.entries())
      told[player] = [`${names[i]} is in the group ${coalitionName(names)}, which divides ${total}.`, ...reasons[i]];
  }
  return told;
}

export function reasonSections(rules: SideBySide, reported: Reported): Sections {
  const { heading, common, entries } = reasonsOf(rules, reported);
  const blocks = entries.map(
    ({ name, outcome, own }) =>
      html`<div class="reason"><h3><bdi>${name}</bdi> ${outcome}</h3>${paragraphs(own)}</div>`,
  );
  const lead = common.length > 0 && html`<p>${common.join(' ')}</p>`;
  const why = entries.some(({ own }) => own.length > 0) && html`<h2>${heading}</h2>${lead}${blocks}`;
  return { why: html`${why}`.source, appendix: appendix(reported.game, reported.format).source };
}
