/** Is shown one item after another, and returns true to stop. */
export type Visit<Item> = (item: Item) => unknown;

/**
 * A list that is made afresh for each pass, so that a file's rows are never all in memory. It pushes its items, as
 * that is several times quicker than a chain of generators, and is how the CSV parser works.
 */
export class Sequence<Item> {
  constructor(readonly each: (visit: Visit<Item>) => void) {}

  static of<Item>(items: readonly Item[]): Sequence<Item> {
    return new Sequence((visit) => items.some((item) => visit(item) === true));
  }

  map<Result>(change: (item: Item, index: number) => Result): Sequence<Result> {
    return new Sequence((visit) => {
      let index = 0;
      this.each((item) => visit(change(item, index++)));
    });
  }

  flatMap<Result>(change: (item: Item) => readonly Result[]): Sequence<Result> {
    return new Sequence((visit) => this.each((item) => change(item).some((result) => visit(result) === true)));
  }

  filter(keeps: (item: Item) => boolean): Sequence<Item> {
    return new Sequence((visit) => this.each((item) => keeps(item) && visit(item)));
  }

  /** All but the first `count` items. */
  skip(count: number): Sequence<Item> {
    if (count === 0) return this;
    return new Sequence((visit) => {
      let seen = 0;
      this.each((item) => ++seen > count && visit(item));
    });
  }

  /** The first `count` items, for count ≥ 1. */
  take(count: number): Item[] {
    const items: Item[] = [];
    this.each((item) => items.push(item) >= count);
    return items;
  }

  /** The items before the first that passes the test. */
  until(test: (item: Item, index: number) => boolean): Item[] {
    const items: Item[] = [];
    this.each((item) => test(item, items.length) || void items.push(item));
    return items;
  }

  find(test: (item: Item, index: number) => boolean): Item | undefined {
    let found: Item | undefined;
    let index = 0;
    this.each((item) => {
      if (test(item, index++)) found = item;
      return found !== undefined;
    });
    return found;
  }

  some(test: (item: Item, index: number) => boolean): boolean {
    return this.find(test) !== undefined;
  }

  every(test: (item: Item, index: number) => boolean): boolean {
    return !this.some((item, index) => !test(item, index));
  }

  count(): number {
    let count = 0;
    this.each(() => void count++);
    return count;
  }
}
