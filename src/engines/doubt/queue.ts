// Coalitions in doubt that wait for a run, the most doubtful first.
import TinyQueue from 'tinyqueue';
import { type Doubts, flipped } from './doubts.ts';

type Members = readonly number[];

export class DoubtQueue {
  /** How many coalitions were valued, and gain more than their allowance. */
  failures = 0;
  private readonly waiting = new TinyQueue<{ members: Members; doubt: number }>([], (a, b) => b.doubt - a.doubt);
  private readonly offered = new Set<string>();

  /** A doubt counts only if it is above the margin. */
  constructor(
    readonly doubts: Doubts,
    readonly margin: number,
    private readonly isValued: (members: Members) => boolean,
  ) {}

  isOpen(members: Members): boolean {
    return !this.isValued(members) && this.doubts.doubtOf(members) > this.margin;
  }

  /** A coalition is queued once, unless it is put back. */
  offer(members: Members, doubt = this.doubts.doubtOf(members)): void {
    const key = String.fromCharCode(...members);
    if (this.offered.has(key) || this.isValued(members)) return;
    this.offered.add(key);
    this.waiting.push({ members, doubt });
  }

  /** Those in doubt that have one player more or less. */
  offerAround(members: Members): void {
    for (const [player, doubt] of this.doubts.doubtsAround(members).entries())
      if (doubt > this.margin) this.offer(flipped(members, player), doubt);
  }

  /** For one whose run gave only a bound. */
  putBack(members: Members): void {
    this.waiting.push({ members, doubt: this.doubts.doubtOf(members) });
  }

  /** At most so many, and none only if no queued coalition is in doubt. Newer bounds may have lowered a doubt. */
  take(count: number): Members[] {
    const batch: Members[] = [];
    while (batch.length < count) {
      const next = this.waiting.pop();
      if (!next) break;
      const doubt = this.isValued(next.members) ? -Infinity : this.doubts.doubtOf(next.members);
      if (doubt <= this.margin) continue;
      if (doubt < next.doubt) this.waiting.push({ ...next, doubt });
      else batch.push(next.members);
    }
    return batch;
  }
}
