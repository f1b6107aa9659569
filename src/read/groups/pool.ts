// A kidney pool as a game of groups: its cycles and its chains, each worth the sum of its arcs.

import { add, ZERO } from '../../exact/fraction.ts';
import { forEachExchange } from '../../games/groups/exchanges.ts';
import type { GroupGame } from '../../games/groups/game.ts';
import { GroupList } from '../../games/groups/group-list.ts';
import { option } from '../../mention.ts';
import { counted } from '../../text.ts';
import { type Arc, arcKey, type KidneyPool } from '../graph/pool.ts';
import { toDigits } from '../numbers.ts';
import type { ReadOptions } from '../options.ts';

export function exchangeGame(pool: KidneyPool, options: ReadOptions, warnings: string[]): Promise<GroupGame> {
  const { names, altruists, arcs } = pool;
  const { cycles = 2, chains = 0, digits } = options;
  const heads = names.map((): number[] => []);
  const loops: Arc[] = [];
  for (const arc of arcs.values()) {
    if (arc.from === arc.to) loops.push(arc);
    else heads[arc.from].push(arc.to);
  }
  if (loops.length > 0) {
    warnings.push(`dropped ${counted(loops.length, 'arc')} from a pair to itself (first: line ${loops[0].line}).`);
  }
  if (chains > 0 && altruists.size === 0) warnings.push('the pool has no altruist, so there are no chains.');
  if (options.chains === undefined && altruists.size > 0) {
    const whose = `the pool's ${counted(altruists.size, 'altruist')}`;
    warnings.push(`chains from ${whose} are not used. Allow them with ${option('chains')}.`);
  }

  // The same players may exchange in several orders, of which the best counts.
  const list = new GroupList('line', { duplicates: 'max' }, warnings);
  list.isPool = true;
  for (const name of names) list.player(name);
  forEachExchange({ heads, altruists, cycles, chains }, (path, isCycle) => {
    const givers = isCycle ? path : path.slice(0, -1);
    const used = givers.map((from, i) => arcs.get(arcKey(from, path[(i + 1) % path.length], names.length)) as Arc);
    const weight = used.reduce((total, arc) => add(total, arc.weight), ZERO);
    list.add(path, toDigits(weight, digits), used[0].line);
  });
  return list.build();
}
