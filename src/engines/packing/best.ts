// The best packing of any groups. docs/groups.md explains the method.
import { ensure } from '../../errors.ts';
import { listenerOf, type ProgressOptions } from '../../progress.ts';
import type { Highs } from '../highs.ts';
import { packByBranching } from './branching.ts';
import { type Groups, type Packing, splitter, subgroups } from './groups.ts';

/** Branching is always quick on a component with at most this many groups. */
const MOST_WITHOUT_HIGHS = 48;
/** Progress is reported after each such amount of branching. */
const PROGRESS_STEP = 100_000;

export interface BestPacking extends Packing {
  /** If not, only HiGHS vouches that no packing is better. */
  readonly proved: boolean;
}

export interface PackingOptions extends ProgressOptions {
  /** Without it, branching goes on for as long as it takes. */
  readonly highs?: Highs | undefined;
}

/** Whether a packing of these groups, or of some of them, may take long without HiGHS. */
export function needsHighs(groups: Groups): boolean {
  return splitter(groups)([...groups.members.keys()]).some(({ length }) => length > MOST_WITHOUT_HIGHS);
}

/** Its groups are in rising order. */
export function bestPacking(groups: Groups, options: PackingOptions = {}): BestPacking {
  const onProgress = listenerOf(options);
  const all = [...groups.members.keys()];
  if (all.length < 2) return { chosen: all, weight: groups.weights[0] ?? 0n, proved: true };
  const own = subgroups(groups, all);
  const chosen: number[] = [];
  let [weight, done, work] = [0n, 0, 0];
  const mayGoOn = (more: number): boolean => {
    work += more;
    if (work < PROGRESS_STEP) return true;
    work = 0;
    onProgress({ phase: 'packing', done, total: all.length });
    return true;
  };
  for (const component of splitter(own)(all)) {
    const found = packByBranching(component.length === all.length ? own : subgroups(own, component), mayGoOn);
    ensure(found !== undefined, 'branching stopped');
    for (const group of found.chosen) chosen.push(component[group]);
    weight += found.weight;
    done += component.length;
  }
  return { chosen: chosen.sort((a, b) => a - b), weight, proved: true };
}
