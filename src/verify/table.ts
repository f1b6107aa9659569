// Verifies the proof of a table, or of a list of values. verifier/verify.py has the argument, and the same steps.
import { compare, fraction } from '../exact/fraction.ts';
import { Rational } from '../exact/rational.ts';
import { type Claim, checkTotal, index, items, positive, rows, type Shown, whole } from './claim.ts';
import { type Affine, type Column, type Members, sumAt } from './form.ts';
import { need } from './refusal.ts';
import { Moves, Values } from './values.ts';

export function verifyValues(claim: Claim, table?: Column): Shown {
  const game = new Values(claim, table);
  const { values, count, tolerance, everybody } = game;
  const all = game.placeOf(everybody);
  checkTotal(claim.x, fraction(values.at(all)));
  need(!game.spare.some((amount) => amount < 0n), 'a payoff is below its floor');
  /** Whether b reaches a number on every proper coalition. */
  const isAtLeast = (least: bigint): boolean => {
    const rest = game.form([game.b[0], game.b[1] - least, game.b[2]]);
    let holds = true;
    rest.doubts((s) => {
      holds &&= s === 0 || s === all || rest.sign(s) >= 0;
    });
    return holds;
  };
  if (claim.tax === 'multiplicative') need(isAtLeast(0n), 'a gain is negative, so there is no nucleon');
  if (claim.tax === 'cost') need(claim.cost && isAtLeast(1n), 'the values are not all positive costs');

  const moves = checkRounds(game);
  checkLevels(game, moves);
  const hasBounds = claim.game.kind === 'list' && claim.game.bounds !== undefined;
  if (hasBounds) {
    need(moves.free.length === 0, 'bounds need every payoff to be fixed');
    checkBounds(game, moves);
  }
  const sentences = [`The game has ${count} listed ${claim.cost ? 'costs' : 'values'}.`];
  if (count < 2 ** claim.size - 1) sentences.push(hasBounds ? WITH_BOUNDS : WITHOUT_BOUNDS);
  const margin = Rational.reduce(fraction(tolerance, claim.scale));
  if (tolerance > 0n) sentences.push(`It is exact once some values are made worse by at most ${margin}.`);
  return { isOnly: moves.free.length === 0, total: values.at(all), sentences };
}

const WITHOUT_BOUNDS = 'It holds among those coalitions only. Nothing is shown of the others.';
const WITH_BOUNDS =
  'It holds given those and the listed bounds: also for any values of the other coalitions within the bounds. ' +
  'That the values and the bounds are true is not shown.';

export function checkRounds(game: Values): Moves {
  const { rounds, levels, size, onStep } = game.claim;
  const [moves, b] = [new Moves(game.everybody), game.form(game.b)];
  for (const [k, { tight, floors = [] }] of rounds.entries()) {
    onStep();
    const slack = game.form(game.slack(levels[k]));
    const weighted = rows(tight, 2).map(([data, weight]): [Members, bigint] => {
      const members = game.read(data);
      const s = game.placeOf(members);
      need(b.sign(s) > 0 && slack.sign(s) === 0, 'a coalition is not tight');
      return [members, positive(weight)];
    });
    need(weighted.length > 0 || (k > 0 && compare(levels[k], levels[k - 1]) === 0), 'no coalition is at a level');
    for (const [player, weight] of rows(floors, 2)) {
      need(game.spare[index(player, size)] === 0n, 'a player is not at its floor');
      weighted.push([[player as number], positive(weight)]);
    }
    const sums = game.everybody.map(() => 0n);
    for (const [members, weight] of weighted) for (const member of members) sums[member] += weight;
    const changes = moves.free.map((move) => move.reduce((total, entry, i) => total + entry * sums[i], 0n));
    need(!changes.some(Boolean), 'a round is not balanced');
    for (const [members] of weighted) moves.fix(members, k);
  }
  return moves;
}

/** Each coalition reaches the level of the round that fixes it. One pass finds the few that miss the last level. */
function checkLevels(game: Values, { free, spent }: Moves): void {
  const { levels, cost, onStep } = game.claim;
  const stages = [...free.map((move) => ({ move, round: undefined })), ...spent].map(({ move, round }) => ({
    change: game.form([move, 0n, 0n]),
    slack: round === undefined ? undefined : game.form(game.slack(levels[round])),
  }));
  if (stages.length === 0) return;
  const b = game.form(game.b);
  // While some move is free, any coalition that has a level is in doubt.
  const lacksLevel: Affine = [game.b[0].map((term) => -term), -game.b[1], -game.b[2]];
  const worse = cost ? game.tolerance : -game.tolerance;
  onStep();
  (stages[0].slack ?? game.form(lacksLevel)).doubts((s) => {
    let k = 0;
    while (k < stages.length && stages[k].change.sign(s) === 0) k++;
    if (k === stages.length) return;
    const { slack } = stages[k];
    if ((slack && slack.sign(s) >= 0) || b.sign(s) <= 0) return;
    const isNear = game.membersAt(s).length > 1 && ((slack && slack.sign(s, worse) >= 0) || b.sign(s, worse) <= 0);
    need(isNear || slack, 'a coalition is never fixed');
    need(isNear || !slack, 'a coalition gets less than its level');
  });
}

/** The coalitions that are not listed. A tree divides them into cases, and one bound settles each. */
function checkBounds(game: Values, { spent }: Moves): void {
  const { size, levels, game: data, onStep } = game.claim;
  const bounds = rows(data.bounds, size + 1).map((bound) => bound.map(whole));
  const slacks = levels.map((level) => game.slack(level));
  const open: [inside: Members, maybe: Members][] = [[[], game.everybody]];
  for (const node of items(data.cases)) {
    onStep();
    need(open.length > 0, 'there are too many cases');
    const [inside, maybe] = open.pop() as [Members, Members];
    if (!Array.isArray(node)) {
      const player = index(node, size);
      need(maybe.includes(player), 'a case is divided twice by one player');
      const rest = maybe.filter((other) => other !== player);
      open.push([[...inside, player], rest], [inside, rest]);
    } else if (node.length === 0) {
      const isListed = inside.length === 0 || game.has(inside.toSorted((a, b) => a - b));
      need(maybe.length === 0 && isListed, 'a case is not listed');
    } else {
      const [constant, ...prices] = bounds[index(items(node, 1)[0], bounds.length)];
      const last = spent.find(({ move }) => maybe.some((i) => move[i] !== 0n) || sumAt(move, inside) !== 0n);
      if (!last) continue;
      const [each, once, factor] = slacks[last.round];
      const terms = each.map((own, i) => own + factor * prices[i]);
      const least = sumAt(terms, [...inside, ...maybe.filter((i) => terms[i] < 0n)]);
      need(factor <= 0n && least + once + factor * (constant - game.tolerance) >= 0n, 'a bound is too weak');
    }
  }
  need(open.length === 0, 'a case is left open');
}
