// The check of a user's own split, and its repair. Both go by the decimals that the page shows.
import { isWholeAt } from '../src/base/words.ts';
import { InputError } from '../src/errors.ts';
import type { Rational } from '../src/exact/rational.ts';
import type { Game } from '../src/games/kinds.ts';
import type { OnProgress } from '../src/progress.ts';
import { type Check, check } from '../src/questions/check.ts';
import { core } from '../src/questions/core.ts';
import type { Solution } from '../src/questions/solve.ts';
import { Format, type Presentation } from '../src/report/format.ts';
import { type Content, html, paragraphs } from '../src/report/markup.ts';
import { powerOfTen } from '../src/report/numbers.ts';
import { exhibitTable } from '../src/report/tables.ts';
import { canRepair, checkFindings, toleranceThatPasses } from '../src/write/check-text.ts';
import { nameCell } from '../src/write/csv.ts';
import { couldDoBetter, scopeOf } from '../src/write/wording.ts';

type Split = ReadonlyMap<string, Rational>;

export interface OwnVerdict {
  readonly markup: string;
  /** What the button says, if a repair would help. */
  readonly repair?: string | undefined;
}

/** Of a longer split, the field alone has the repaired amounts. */
const MOST_CHANGES_LISTED = 26;
const NONE_PASSES =
  'No split can pass this check: however the total is split, some member or group could do better on its own.';

export class OwnSplits {
  private isCoreEmpty: boolean | undefined;

  constructor(
    private readonly game: Game,
    private readonly onProgress: OnProgress,
  ) {}

  /** `unrepaired` is the split that this one was made from. */
  verdictOn(payoffs: Split, unrepaired: Split | undefined, looks: Presentation): OwnVerdict {
    const { game } = this;
    const format = new Format({ payoffs }, looks);
    const result = this.check(payoffs, format);
    const { passes, inCore, worstExcess } = result;
    const isHopeless = !passes && this.hasNoCore();
    const found = checkFindings(game, result, {}, format.style);
    const [verdict, details] = [[...found.verdict], [...found.details]];
    // Amounts that pass only as they are shown are not strictly in the core, and the first detail would say so.
    if (passes && !inCore) details.shift();
    if (passes && (worstExcess?.value.numerator ?? 0n) > 0n)
      verdict[0] = `No ${couldDoBetter(scopeOf(game, result.finished))}, but for less than the last decimal.`;
    if (isHopeless) details.unshift(...verdict.splice(0, 1, NONE_PASSES));
    const tolerance = !passes && !isHopeless && toleranceThatPasses(game, payoffs, {});
    if (tolerance) details.push(`If each amount may be off by ${tolerance}, as after rounding, the split holds.`);

    const changes = unrepaired && this.changes(unrepaired, payoffs, format, isHopeless);
    const isRepairable = !passes && canRepair(game) && !unrepaired;
    const repair = isHopeless ? 'Make it as stable as any split can be' : 'Repair it with the least change';
    return {
      markup: html`<div class="findings">${paragraphs(verdict)}</div>${changes}${paragraphs(details)}`.source,
      repair: isRepairable ? repair : undefined,
    };
  }

  /** The nearest stable split as the text of a file: in the amounts of the answer's table, unless only exact ones hold. */
  repaired(solution: Solution, looks: Presentation): string {
    const { game } = this;
    const format = new Format(solution, looks);
    const rounded = new Map(format.paid(solution).map((amount, i) => [game.players[i], amount]));
    const split = this.check(rounded, format).passes || this.hasNoCore() ? rounded : solution.payoffs;
    const places = [0, format.places ?? 0].find((places) =>
      [...split.values()].every((amount) => isWholeAt(amount, places)),
    );
    const rows = Array.from(
      split,
      ([name, amount]) => `${nameCell(name)},${places === undefined ? amount : amount.toFixed(places)}`,
    );
    // Under this header, the amounts are read with a decimal point whatever the game's mark is.
    return ['player,payoff', ...rows].join('\n');
  }

  private changes(before: Split, after: Split, format: Format, isHopeless: boolean): Content {
    const lead = html`<p>This is your split after the least change that makes it ${isHopeless ? 'as stable as any can be' : 'stable'}.</p>`;
    if (after.size > MOST_CHANGES_LISTED) return lead;
    const rows = Array.from(after, ([name, amount]) => {
      const [from, to] = [before.get(name) as Rational, amount].map((own) => format.nearest(own));
      return [name, from, to, to.subtract(from)];
    });
    const headings = ['player', 'yours', 'repaired', 'change'];
    return [lead, exhibitTable({ title: 'The repair', sentences: [], headings, names: 1, rows }, format)];
  }

  /** It also passes if the amounts add up to the total as that is shown, and nobody is short by a unit of the last decimal. */
  private check(payoffs: Split, format: Format): Check {
    const result = check(this.game, payoffs, { onProgress: this.onProgress });
    const { sum, total, worstExcess } = result;
    if (result.passes || format.places === undefined) return result;
    if (!result.efficient && !format.nearest(sum).equals(format.nearest(total))) return result;
    const passes = worstExcess === null || worstExcess.value.compare(powerOfTen(-format.places)) < 0;
    return { ...result, passes, efficient: true, sum: total };
  }

  /** False too if the game is past the reach of that question. */
  private hasNoCore(): boolean {
    try {
      this.isCoreEmpty ??= core(this.game, { onProgress: this.onProgress }).empty;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.isCoreEmpty = false;
    }
    return this.isCoreEmpty;
  }
}
