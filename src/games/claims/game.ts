import type { Details, RuleId, Shortcut } from '../../base/abilities.ts';
import { AMOUNT, type Amounts, valueOfGame } from '../../base/arguments.ts';
import type { GameParts } from '../../base/game.ts';
import { inWords } from '../../base/words.ts';
import { InputError } from '../../errors.ts';
import { compare, type Fraction, fraction } from '../../exact/fraction.ts';
import type { Numeric } from '../../exact/rational.ts';
import { shown } from '../../exact/shown.ts';
import { least, sum, type Vector } from '../../exact/vector.ts';
import { checkOptions } from '../../options.ts';
import { equalLosses } from '../../rules/awards.ts';
import type { Affine } from '../../table/affine.ts';
import { quote } from '../../text.ts';
import { amountsOf, type Entry, entriesOf, inWholeUnits, rosterOf } from '../entries.ts';
import type { GameOfValues } from '../kinds.ts';
import { cheapestProper, PoolingGame } from '../pooling.ts';
import { talmud } from './talmud.ts';

const TALMUD = 'is known as the Talmud rule.';
const USUAL = 'The usual rules for claims are nucleolus, which is the Talmud rule, and proportional-awards.';
const REMARKS: Record<string, string> = {
  nucleolus: `For claims, the nucleolus ${TALMUD}`,
  prenucleolus: `For claims, the prenucleolus is the nucleolus, and ${TALMUD}`,
  shapley: 'For claims, the Shapley value is known as the random arrival rule.',
  tau: 'For claims, the τ-value is known as the adjusted proportional rule.',
  proportional:
    "A claimant alone is worth what the others' claims leave. The rule proportional-awards goes by the claims.",
};

/** An estate that does not meet all claims on it. Made by `claimsGame` or `readGame`. */
export class ClaimsGame extends PoolingGame {
  readonly family = 'claims';
  override readonly title = 'claims game';
  /** By how much the claims exceed the estate. */
  private readonly deficit: bigint;

  constructor(parts: GameParts, claims: Vector, estate: bigint) {
    super(parts, claims);
    this.deficit = sum(claims) - estate;
  }

  protected worthOf(claimed: bigint): bigint {
    return claimed > this.deficit ? claimed - this.deficit : 0n;
  }

  /** A gain is the greater of two sums, so the slack is the lesser of two. */
  protected candidates({ each, value }: Affine): number[][] {
    return [each, each.map((term, player) => term + value * this.amounts[player])].map(cheapestProper);
  }

  override claims(): Vector {
    return this.amounts;
  }

  override shortcut({ criterion }: RuleId): Shortcut | undefined {
    if (criterion?.tax !== 'additive' || this.players.length < 2) return undefined;
    return { solve: () => talmud(this.amounts, this.total) };
  }

  /** Rules that go by what coalitions are worth can give what no court would: more than a claim, or nothing. */
  override warningOn(rule: RuleId, gains: readonly Fraction[]): string | undefined {
    const { amounts } = this;
    if (rule === equalLosses || this.total === 0n) return undefined;
    const over = gains.findIndex((gain, i) => compare(gain, fraction(amounts[i])) > 0);
    const player = over >= 0 ? over : gains.findIndex(({ numerator }, i) => numerator === 0n && amounts[i] > 0n);
    if (player < 0) return undefined;
    const [award, claim] = [gains[player], fraction(amounts[player])].map((amount) => inWords(this.unscaled(amount)));
    return `the rule ${rule.name} awards ${award} to ${quote(this.players[player])}, who claims ${claim}. ${USUAL}`;
  }

  /** The estate stays, as far as the claims that are left can use it. */
  override subgame(kept: readonly number[]): ClaimsGame {
    const claims = kept.map((player) => this.amounts[player]);
    return new ClaimsGame(this.partsAmong(kept), claims, least([sum(claims), this.total]));
  }

  override details(): Details {
    const amount = (whole: bigint): string => shown(fraction(whole, this.scale));
    const claim = (player: number): string => amount(this.amounts[player]);
    return {
      sentences: [
        `The claims add up to ${amount(this.total + this.deficit)}, and the estate is ${amount(this.total)}.`,
      ],
      remarks: REMARKS,
      column: { heading: 'claim', cell: claim },
      about: (say) => ({ sentences: [`${say.name} claims ${say.magnitude(this.amounts[say.player])}.`] }),
    };
  }
}

/**
 * The game in which a coalition is worth what the others' claims leave of the estate, or 0.
 *
 * @example
 * solve(claimsGame({ Ann: 100, Bo: 200, Cy: 300 }, { estate: 200 }), { rule: 'nucleolus' }); // 50, 75, 75
 * @throws InputError if a claim is negative, or the estate exceeds them all.
 */
export function claimsGame(claims: Amounts, options: { readonly estate: Numeric }): GameOfValues {
  checkOptions(options, { estate: AMOUNT });
  return claimsGameOf(entriesOf(claims, 'claim'), valueOfGame(options.estate, 'estate'));
}

export function claimsGameOf(entries: readonly Entry[], given: Fraction, warnings: readonly string[] = []): ClaimsGame {
  const roster = rosterOf(entries, warnings);
  const { wholes, scale } = inWholeUnits([given, ...amountsOf(entries, 'claim')]);
  const [estate, claims] = [wholes[0], wholes.slice(1)];
  if (estate < 0n || estate > sum(claims)) {
    const all = shown(fraction(sum(claims), scale));
    throw new InputError(`the estate is ${shown(given)}, but it must be from 0 to ${all}, the sum of the claims.`);
  }
  return new ClaimsGame({ ...roster, scale }, claims, estate);
}
