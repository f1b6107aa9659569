import { ZERO } from '../../exact/fraction.ts';
import type { FractionalMatching } from '../../matching/certificate.ts';
import { NONE } from '../../matching/graph.ts';
import { Components } from './components.ts';
import type { Constraints } from './constraints.ts';
import type { Groups } from './groups.ts';

/** Fixes what is plainly tight in every least cover, and returns the cycles among it. No group moves. */
export function fixAtCover(constraints: Constraints, groups: Groups, fractional: FractionalMatching): number[][] {
  fixBalanced(constraints, groups, fractional);
  return fixTightCycles(constraints, groups);
}

/** Fixes the edges that the fractional matching uses, and the players that it leaves unsaturated. */
function fixBalanced(constraints: Constraints, groups: Groups, { halves }: FractionalMatching): void {
  const { graph, ground } = constraints;
  const used = halves.filter((arc) => arc !== NONE);
  const load = new Uint8Array(ground);
  for (const arc of used) {
    load[graph.ends[arc]]++;
    load[graph.ends[arc ^ 1]]++;
  }
  for (let u = 0; u < ground; u++) if (load[u] < 2) groups.fix(constraints.ofPlayer(u), ZERO);
  for (const arc of used) if (!groups.isFixed(arc >> 1)) groups.fix(arc >> 1, ZERO);
}

/** Fixes the cycles of constraints that the cover meets exactly, and returns those that merged any groups. */
function fixTightCycles({ count, starts }: Constraints, groups: Groups): number[][] {
  const tight: number[] = [];
  for (let constraint = 0; constraint < count; constraint++) {
    if (starts[constraint] === 0 && !groups.isFixed(constraint)) tight.push(2 * constraint, 2 * constraint + 1);
  }
  return new Components(groups).of(tight).filter((arcs) => {
    const before = groups.free;
    for (const arc of arcs) if (!groups.isFixed(arc >> 1)) groups.fix(arc >> 1, ZERO);
    return groups.free < before;
  });
}
