import { numbering } from '../../base/arguments.ts';
import { type Facts, Narrator, type Told } from '../../base/narrator.ts';
import { readingOf } from '../../base/reading.ts';
import { inRun } from '../../base/run.ts';
import { type AmountStyle, termsFor } from '../../base/words.ts';
import type { Rational } from '../../exact/rational.ts';
import type { Game } from '../../games/kinds.ts';
import { ideaSentence, type Rule } from '../../rules/rule.ts';
import type { RuleName } from '../../rules/rules.ts';
import { asked, SOLVE_OPTIONS } from '../options.ts';
import { jsonList, type Provable, provenanceOf, type Result, withJson } from '../result.ts';
import { findSplit } from '../route.ts';
import { readSolveOptions, type SolveOptions, warningsOf } from '../solve.ts';
import { levelTeller } from './levels.ts';
import type { Solved } from './reason.ts';

/** What `explain` returns. `JSON.stringify` turns it into the output of `nucleon explain --json`. */
export interface Explanation extends Result, Facts, Provable {
  readonly rule: RuleName;
  readonly player: string;
  /** Plain text for people. The wording may change between releases. */
  readonly sentences: readonly string[];
  /** As in `solve`. In a cost game, what the player pays. */
  readonly payoff: Rational;
  /** Only in a cost game. */
  readonly saving?: Rational;
  readonly warnings: readonly string[];
}

function makeExplanation(read: string | undefined, parts: Omit<Explanation, 'toJSON'>): Explanation {
  const { rule, player, sentences, payoff, saving, pair, level, range, ifHigher, ifLower, contributions } = parts;
  return withJson(parts, () => ({
    rule,
    player,
    sentences: () => sentences,
    payoff: payoff.toJSON(),
    saving: saving?.toJSON(),
    pair: pair && plain(pair),
    level: level?.toJSON() ?? null,
    range: range && plain(range),
    ifHigher: jsonList(ifHigher, plain),
    ifLower: jsonList(ifLower, plain),
    complete: parts.complete,
    contributions: contributions && plain(contributions),
    proved: parts.proved,
    caveat: parts.caveat,
    read,
    warnings: () => parts.warnings,
  }));
}

/** A copy in which each `Rational` has its JSON form. */
function plain(value: object): object {
  return JSON.parse(JSON.stringify(value));
}

/**
 * Why a player gets this much, in sentences and as facts. It solves the game, and takes the options of `solve`.
 *
 * @example
 * console.log(explain(rides, 'Bo').sentences.join('\n'));
 * @throws InputError if there is no such player, and whatever `solve` throws.
 */
export function explain(game: Game, player: string | number, options: SolveOptions = {}): Explanation {
  return asked('explain', game, options, SOLVE_OPTIONS, (game) => explainer(game, options)(player));
}

/** `explain` for any number of players. The game is solved once, for the first of them. */
export function explainer(
  game: Game,
  options: SolveOptions = {},
  style: AmountStyle = {},
): (player: string | number) => Explanation {
  const { rule, request } = readSolveOptions(game, options);
  const numberOf = numbering(game.players);
  let explainOne: ((player: number) => Explanation) | undefined;
  return (name) => {
    const player = numberOf(name, 'explain');
    explainOne ??= explainerOfSplit({ game, rule, request, found: findSplit(game, rule, request) }, style);
    return explainOne(player);
  };
}

export function explainerOfSplit(solved: Solved<RuleName>, style: AmountStyle = {}): (player: number) => Explanation {
  const { game, rule, request, found } = solved;
  const details = game.details();
  const tellReason = reasonTeller(solved);
  const explainOne = (player: number): Explanation => {
    const say = new Narrator(game, found.gains, player, style, details.active);
    const [opening, reason] = [details.about?.(say), tellReason(say)];
    const gain = found.gains[player];
    const proof = provenanceOf(game, [found], found.gains);
    return makeExplanation(readingOf(game)?.line, {
      rule: rule.name,
      player: say.name,
      sentences: [
        ...(opening?.sentences ?? []),
        payoffSentence(game, rule, say),
        ...(details.remarks?.[rule.name] ? [details.remarks[rule.name]] : []),
        ...reason.sentences,
        ...(proof.caveat ? [proof.caveat] : []),
      ],
      payoff: game.stated([player], gain),
      ...(game.cost && { saving: game.unscaled(gain) }),
      ...opening?.facts,
      level: null,
      ifHigher: [],
      ifLower: [],
      complete: true,
      ...reason.facts,
      ...proof,
      warnings: warningsOf(game, rule, request, found),
    });
  };
  return (player) => inRun(request, () => explainOne(player));
}

/** The reasons of several players in brief, for a document that states the split itself. */
export function reasonsFor(players: readonly number[], solved: Solved, style: AmountStyle): string[][] {
  const { about, active } = solved.game.details();
  const tellReason = reasonTeller(solved, true);
  return players.map((player) => {
    const say = new Narrator(solved.game, solved.found.gains, player, style, active);
    return [...(about?.(say).sentences ?? []), ...tellReason(say).sentences];
  });
}

function reasonTeller(solved: Solved, isBrief = false): (say: Narrator) => Told {
  const { game, rule, request, found } = solved;
  if (rule.criterion) return levelTeller({ ...solved, criterion: rule.criterion, isBrief });
  return (say) => rule.explain?.(game, say, found, request) ?? { sentences: [ideaSentence(rule, game)] };
}

function payoffSentence(game: Game, rule: Rule, say: Narrator): string {
  const { name, player, isCost } = say;
  const gain = say.gains[player];
  const share = `${say.payoff()} of the total of ${say.amount(game.everybody, game.total)}`;
  const opening = `Under the ${rule.title}, ${name} ${termsFor(isCost).gets} ${share}`;
  if (game.singlesAreZero) return `${opening}.`;
  const alone = say.amount([player], game.singles[player]);
  if (!isCost) return `${opening}, and would get ${alone} alone.`;
  return `${opening}, and would pay ${alone} alone: a ${gain.numerator < 0n ? 'loss' : 'saving'} of ${say.changeFrom(game.stated([player], 0n)).size}.`;
}
