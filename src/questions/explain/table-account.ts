import type { TableEvidence } from '../../base/found.ts';
import { choose } from '../../engines/simplex/choose.ts';
import { type Payoffs, type Row, sumAt } from '../../engines/simplex/row.ts';
import { type Fraction, fraction } from '../../exact/fraction.ts';
import { unitVector } from '../../exact/vector.ts';
import { coalitionOf, membersOf } from '../../table/coalition.ts';
import type { Table } from '../../table/table.ts';
import { RoundReasons } from './from-rounds.ts';
import type { Account, Averaged, Group, Joining, Reason } from './reason.ts';

export function tableAccount(evidence: TableEvidence, isSet: boolean): Account {
  const { table, point } = evidence;
  const shared = { gains: gainsAt(point), total: table.at(table.all), isSet };
  if (evidence.engine === 'shapley')
    return { ...shared, levels: [], reasonFor: (player) => contributionsOf(table, point, player) };

  const { face, rounds, levels } = evidence;
  const groupOfRow = ({ members }: Row): Group => groupOf(table, point, coalitionOf(members));
  const reasons = new RoundReasons(table.size, rounds, groupOfRow);
  const extreme = (player: number, sign: bigint): Fraction => {
    const own = unitVector(table.size, player).map((entry) => sign * entry);
    return gainsAt(choose(face, own).point)[player];
  };
  const reasonFor = (player: number): Reason =>
    reasons.of(player) ?? { kind: 'open', least: extreme(player, -1n), most: extreme(player, 1n) };
  return { ...shared, levels, reasonFor };
}

export function gainsAt({ x, denominator }: Payoffs): Fraction[] {
  return x.map((gain) => fraction(gain, denominator));
}

function groupOf(table: Table, { x, denominator }: Payoffs, coalition: number): Group {
  const members = membersOf(coalition);
  return { members, value: table.at(coalition), payoff: fraction(sumAt({ members }, x), denominator) };
}

function contributionsOf(table: Table, point: Payoffs, player: number): Averaged {
  const bit = 1 << player;
  const exact = (others: number): bigint => table.at(others | bit) - table.at(others);
  const { near } = table;
  const isExactInDoubles = 2n * table.largest <= Number.MAX_SAFE_INTEGER;
  const added = isExactInDoubles ? (others: number): number => near[others | bit] - near[others] : exact;

  let [least, most] = [0, 0];
  let [leastAdded, mostAdded] = [added(0), added(0)];
  for (let others = 0; others <= table.all; others = ((others | bit) + 1) & ~bit) {
    const amount = added(others);
    if (amount < leastAdded) [least, leastAdded] = [others, amount];
    if (amount > mostAdded) [most, mostAdded] = [others, amount];
  }
  const joining = (others: number): Joining => ({ ...groupOf(table, point, others), added: exact(others) });
  return { kind: 'averaged', least: joining(least), most: joining(most), last: joining(table.all ^ bit) };
}
