// The proof of a table or of a list: its values, and the rounds of the simplex engine.
import type { Evidence, Found } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import { worthsOf } from '../base/values.ts';
import { type Round, sumAt } from '../engines/simplex/row.ts';
import { fraction, over } from '../exact/fraction.ts';
import { gcd } from '../exact/integer.ts';
import { Rational } from '../exact/rational.ts';
import { ListedGame } from '../games/dear/listed.ts';
import { isRatio, type Tax } from '../table/tax.ts';
import type { Proof } from '../verify/proof.ts';

export function valuesOf(game: BaseGame): Proof['game'] {
  const scale = String(game.scale);
  if (game instanceof ListedGame) {
    const coalitions = game.listed.coalitions.map((members) => [members, String(game.worth(members))]);
    return { kind: 'list', scale, ...(game.tolerance > 0n && { tolerance: String(game.tolerance) }), coalitions };
  }
  const table = worthsOf(game);
  return { kind: 'table', scale, values: Array.from({ length: table.all }, (_, i) => String(table.at(i + 1))) };
}

export function roundsOf(game: BaseGame, tax: Tax, { evidence }: Found): Proof['rounds'] {
  const { rounds, face } = evidence as Evidence & { engine: 'simplex' };
  const { x, denominator } = face.point;
  let level = '';
  return rounds.map(({ level: stated, rows, weights }: Round) => {
    const common = weights.reduce(gcd);
    const weighted = rows.map((row, k) => ({ ...row, weight: String(weights[k] / common) }));
    const tight = weighted.filter(({ b }) => b > 0n);
    if (stated) {
      // A level that is within a game's tolerance of the core's was stated as the core's.
      const [row] = tight;
      const exact = game.tolerance > 0n ? fraction(sumAt(row, x) - row.a * denominator, row.b * denominator) : stated;
      level = String(Rational.reduce(over(exact, isRatio(tax) ? 1n : game.scale)));
    }
    // A row without a level is tight only if all its members are at their floors.
    const floors = weighted.flatMap(({ b, members, weight }) => (b > 0n ? [] : members.map((i) => [i, weight])));
    return {
      level,
      tight: tight.map(({ members, weight }) => [members, weight]),
      ...(floors.length > 0 && { floors }),
    };
  });
}
