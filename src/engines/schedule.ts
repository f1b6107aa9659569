import TinyQueue from 'tinyqueue';
import { quotientAtLeast, quotientAtMost } from '../exact/estimate.ts';
import { compare, type Fraction, roughly } from '../exact/fraction.ts';
import { IndexedHeap } from '../matching/heap.ts';

/** An exact time of 0 or more, between two doubles. */
export interface Moment {
  readonly time: Fraction;
  readonly earliest: number;
  readonly latest: number;
}

export function momentOf(time: Fraction): Moment {
  const estimate = roughly(time);
  return { time, earliest: quotientAtLeast(estimate, 0, 1, 0), latest: quotientAtMost(estimate, 0, 1, 0) };
}

export function compareMoments(a: Moment, b: Moment): number {
  if (a.latest < b.earliest) return -1;
  return b.latest < a.earliest ? 1 : compare(a.time, b.time);
}

interface Entry {
  readonly item: number;
  readonly moment: Moment;
}

/**
 * Items in the exact order of their times. An item comes with two doubles that enclose its time. Only when those
 * cannot tell whether it is next is its exact time asked for, and from then on it waits in a second, exact queue.
 */
export class Schedule {
  private readonly byEarliest: IndexedHeap;
  private readonly latest: Float64Array;
  private readonly byTime = new TinyQueue<Entry>([], (a, b) => compareMoments(a.moment, b.moment));
  /** By item: its live entry in `byTime`. Other entries there are dead. */
  private readonly entries: (Entry | undefined)[];

  /** `timeOf` gives undefined for an item that never falls due; such an item must have come with latest = Infinity. */
  constructor(
    capacity: number,
    private readonly timeOf: (item: number) => Fraction | undefined,
  ) {
    this.byEarliest = new IndexedHeap(new Float64Array(capacity));
    this.latest = new Float64Array(capacity);
    this.entries = new Array(capacity).fill(undefined);
  }

  set(item: number, earliest: number, latest: number): void {
    this.entries[item] = undefined;
    this.latest[item] = latest;
    this.byEarliest.set(item, earliest);
  }

  remove(item: number): void {
    this.entries[item] = undefined;
    this.byEarliest.remove(item);
  }

  /** Removes and returns all items that share the first time, and that time if it had to be found. */
  takeFirst(): { items: number[]; time?: Fraction | undefined } {
    const { byEarliest } = this;
    let first = this.peekExact();
    while (byEarliest.size > 0 && byEarliest.leastKey <= (first?.latest ?? Infinity)) {
      const item = byEarliest.pop();
      const others = Math.min(byEarliest.size > 0 ? byEarliest.leastKey : Infinity, first?.earliest ?? Infinity);
      if (this.latest[item] < others) return { items: [item] };
      this.makeExact(item);
      first = this.peekExact();
    }
    const items = this.takeExact((moment) => moment === first || compareMoments(moment, first as Moment) === 0);
    return { items, time: first?.time };
  }

  /** Removes and returns all items whose time is before the given one. */
  takeBefore(end: Moment): number[] {
    const { byEarliest } = this;
    const items: number[] = [];
    while (byEarliest.size > 0 && byEarliest.leastKey <= end.latest) {
      const item = byEarliest.pop();
      if (this.latest[item] < end.earliest) items.push(item);
      else this.makeExact(item);
    }
    return items.concat(this.takeExact((moment) => compareMoments(moment, end) < 0));
  }

  private makeExact(item: number): void {
    const time = this.timeOf(item);
    if (!time) return;
    const entry = { item, moment: momentOf(time) };
    this.entries[item] = entry;
    this.byTime.push(entry);
  }

  private peekExact(): Moment | undefined {
    for (let entry = this.byTime.peek(); entry; entry = this.byTime.peek()) {
      if (this.entries[entry.item] === entry) return entry.moment;
      this.byTime.pop();
    }
    return undefined;
  }

  private takeExact(isDue: (moment: Moment) => boolean): number[] {
    const items: number[] = [];
    for (let moment = this.peekExact(); moment && isDue(moment); moment = this.peekExact()) {
      items.push((this.byTime.pop() as Entry).item);
    }
    return items;
  }
}
