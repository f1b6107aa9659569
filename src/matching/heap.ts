import { indexArray, NONE } from './graph.ts';

/** A four-way min-heap of the items 0 … capacity − 1, whose keys can be changed in place. */
export class IndexedHeap {
  size = 0;
  /** By place in the heap. */
  private readonly keys: Record<number, number>;
  private readonly items: Int32Array;
  /** By item: its place, or NONE while it is not in the heap. */
  private readonly places: Int32Array;

  /** `keys` is the storage for the keys; its length is the capacity. */
  constructor(keys: number[] | Float64Array) {
    this.keys = keys;
    this.items = new Int32Array(keys.length);
    this.places = indexArray(keys.length);
  }

  /** The least key. The heap must not be empty. */
  get leastKey(): number {
    return this.keys[0];
  }

  /** The items, in no order. */
  get contents(): Int32Array {
    return this.items.subarray(0, this.size);
  }

  /** Removes and returns the item with the least key. */
  pop(): number {
    const item = this.items[0];
    this.remove(item);
    return item;
  }

  /** Inserts the item, or changes its key. */
  set(item: number, key: number): void {
    const place = this.places[item];
    this.settle(place === NONE ? this.size++ : place, item, key);
  }

  /** Removes the item if it is there. */
  remove(item: number): void {
    const place = this.places[item];
    if (place === NONE) return;
    this.places[item] = NONE;
    const last = --this.size;
    if (place !== last) this.settle(place, this.items[last], this.keys[last]);
  }

  clear(): void {
    for (let place = 0; place < this.size; place++) this.places[this.items[place]] = NONE;
    this.size = 0;
  }

  /** Moves the hole at `start` up or down to where the key belongs, and puts the item there. */
  private settle(start: number, item: number, key: number): void {
    const { keys, size } = this;
    let hole = start;
    while (hole > 0 && key < keys[(hole - 1) >> 2]) {
      const parent = (hole - 1) >> 2;
      this.put(hole, this.items[parent], keys[parent]);
      hole = parent;
    }
    while (hole >= start && 4 * hole + 1 < size) {
      let least = 4 * hole + 1;
      const end = Math.min(least + 4, size);
      for (let child = least + 1; child < end; child++) if (keys[child] < keys[least]) least = child;
      if (!(keys[least] < key)) break;
      this.put(hole, this.items[least], keys[least]);
      hole = least;
    }
    this.put(hole, item, key);
  }

  private put(place: number, item: number, key: number): void {
    this.keys[place] = key;
    this.items[place] = item;
    this.places[item] = place;
  }
}
