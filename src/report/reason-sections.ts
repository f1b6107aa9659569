// The sections that let a reader follow the split: each player's reason, and the game itself.
import { inWords, termsFor } from '../base/words.ts';
import type { Game } from '../games/kinds.ts';
import { restrictionOf } from '../games/variants.ts';
import type { SideBySide } from '../questions/compare.ts';
import { reasonsFor } from '../questions/explain/explain.ts';
import { findSplit, optionsAmong, requestOf } from '../questions/route.ts';
import type { Solution } from '../questions/solve.ts';
import { ruleNamed } from '../rules/rules.ts';
import { coalitionName } from '../write/wording.ts';
import { playersShownFirst } from './answer-sections.ts';
import { appendix } from './appendix.ts';
import { isApart, optionsOfRule, type ReportOptions } from './deal-sections.ts';
import type { Sections } from './document.ts';
import { Format } from './format.ts';
import { html, paragraphs } from './markup.ts';

interface Told {
  readonly heading: string;
  /** What is said of every player. So no sentence of a rule may lean on one that names the player. */
  readonly common: readonly string[];
  /** `outcome` goes on from the name, as in "pays €5". */
  readonly entries: readonly { readonly name: string; readonly outcome: string; readonly own: readonly string[] }[];
}

/** Of the players whom the report shows first. */
export function reasonsOf(rules: SideBySide, solution: Solution, options: ReportOptions): Told {
  const { game, request } = rules;
  const [format, rule] = [new Format(solution, options), ruleNamed(solution.rule)];
  const [shown, paid] = [playersShownFirst(solution), format.paid(solution)];
  const told = isApart(solution)
    ? reasonsApart(game, solution, options)
    : reasonsFor(shown, { game, request, rule, found: rules.split(rule.name) }, format.styleBeside(paid));
  const common = told[0].filter((sentence) => told.every((sentences) => sentences.includes(sentence)));
  const verb = termsFor(game.cost).gets;
  const who = shown.length < game.players.length ? `each of the top ${shown.length}` : 'each player';
  return {
    heading: `Why ${who} ${verb} this much`,
    common,
    entries: shown.map((player, i) => ({
      name: game.players[player],
      outcome: `${verb} ${format.withUnit(format.write(paid[player]))}`,
      own: told[i].filter((sentence) => !common.includes(sentence)),
    })),
  };
}

/** By player. Each group is a game of its own. */
export function reasonsApart(whole: Game, solution: Solution, options: ReportOptions): string[][] {
  const [format, rule] = [new Format(solution, options), ruleNamed(solution.rule)];
  const told: string[][] = [];
  for (const names of solution.parts ?? []) {
    const members = names.map((name) => whole.players.indexOf(name));
    told[members[0]] = [`${names[0]} stays alone.`];
    if (members.length === 1) continue;
    const game = restrictionOf(whole, members);
    const request = requestOf(game, optionsAmong(whole, optionsOfRule(options))(game));
    const style = format.styleBeside(members.map((player) => format.paid(solution)[player]));
    const reasons = reasonsFor(game.everybody, { game, request, rule, found: findSplit(game, rule, request) }, style);
    const total = inWords(whole.value(names), style);
    for (const [i, player] of members.entries())
      told[player] = [`${names[i]} is in the group ${coalitionName(names)}, which divides ${total}.`, ...reasons[i]];
  }
  return told;
}

export function reasonSections(rules: SideBySide, solution: Solution, options: ReportOptions): Sections {
  const { heading, common, entries } = reasonsOf(rules, solution, options);
  const blocks = entries.map(
    ({ name, outcome, own }) =>
      html`<div class="reason"><h3><bdi>${name}</bdi> ${outcome}</h3>${paragraphs(own)}</div>`,
  );
  const lead = common.length > 0 && html`<p>${common.join(' ')}</p>`;
  const why = entries.some(({ own }) => own.length > 0) && html`<h2>${heading}</h2>${lead}${blocks}`;
  return { why: html`${why}`.source, appendix: appendix(rules.game, new Format(solution, options)).source };
}
