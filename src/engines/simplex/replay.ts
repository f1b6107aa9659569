// The span of some rounds, built again from their rows alone, in sparse form. Checks and explanations use it.
import { Basis, type Column, type Edge } from './basis.ts';
import type { Sum } from './row.ts';

/** A direction that a round took away. Along it, one of the round's rows changes, and no other that has a direction. */
export interface Lost {
  /** The place of that row in its round. */
  readonly place: number;
  readonly edge: Edge;
}

export class Replay {
  private readonly basis: Basis<number | undefined>;

  constructor(size: number) {
    this.basis = new Basis(new Array(size).fill(undefined));
  }

  get freedom(): number {
    return this.basis.columns.size;
  }

  contains(sum: Sum): boolean {
    return this.basis.ratesOf(sum).size === 0;
  }

  /** Fixes the sums of one round. Any other sum that this fixes holds an unknown of one of the lost edges. */
  fix(sums: readonly Sum[]): Lost[] {
    const { basis } = this;
    const taken: Column<number | undefined>[] = [];
    sums.forEach((sum, place) => {
      const rates = basis.ratesOf(sum);
      // The shortest edge is added to the others, which keeps them sparse.
      const [shortest] = [...rates.keys()]
        .filter(({ owner }) => owner === undefined)
        .sort((a, b) => a.edge.size - b.edge.size);
      if (!shortest) return;
      basis.eliminate(shortest, rates);
      shortest.owner = place;
      taken.push(shortest);
    });
    for (const column of taken) basis.remove(column);
    return taken.map(({ owner, edge }) => ({ place: owner as number, edge }));
  }
}
