import { nearSubsetSums, summing } from './coalition.ts';
import { Table } from './table.ts';

/** The table of Σ c({i}) − c(S). */
export function savingsOf(costs: Table): Table {
  const { size, scale, near } = costs;
  if (!costs.isNarrow || costs.largest * BigInt(size + 1) > Number.MAX_SAFE_INTEGER) {
    const alone = summing(costs.singles());
    return Table.of(size, scale, (coalition) => alone(coalition) - costs.at(coalition));
  }
  const savings = nearSubsetSums(costs.singles().map(Number));
  for (let coalition = 0; coalition < savings.length; coalition++) savings[coalition] -= near[coalition];
  return Table.narrow(savings, scale);
}
