// A bare vector of whole numbers in a .npy file, which goes into its table without becoming text.
import { TableBuilder } from '../../table/builder.ts';
import type { Numbers } from '../../table/numbers.ts';
import { coalitionsInOrder, type Order } from '../../table/order.ts';
import { Table } from '../../table/table.ts';
import type { NpyArray } from '../syntax/npy.ts';

/** By NumPy's code of a type. */
const VIEWS: Record<string, (new (buffer: ArrayBuffer, offset: number, length: number) => Numbers) | undefined> = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  f8: Float64Array,
};

/** The file's own bytes as the table, if they are laid out like one. The header's end may become the empty coalition. */
export function tableInPlace({ bytes, type, isLittle }: NpyArray, size: number): Table | undefined {
  const [View, itemSize] = [VIEWS[type], Number(type[1])];
  const offset = bytes.byteOffset + bytes.length - 2 ** size * itemSize;
  const isMachineLittle = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  if (!View || isLittle !== isMachineLittle || offset % itemSize !== 0) return undefined;
  const numbers = new View(bytes.buffer as ArrayBuffer, offset, 2 ** size);
  if (type === 'f8' && !numbers.subarray(1).every(Number.isSafeInteger)) return undefined;
  numbers[0] = 0;
  return Table.narrow(numbers, 1n);
}

/** Undefined if a value is no safe integer. */
export function tableByCopy({ at, count }: NpyArray, size: number, order: Order): Table | undefined {
  const builder = TableBuilder.forVector(size);
  const nextCoalition = coalitionsInOrder(size, order);
  for (let i = count - (2 ** size - 1); i < count; i++) {
    const value = Number(at(i));
    if (!Number.isSafeInteger(value)) return undefined;
    builder.setDecimal(nextCoalition(), value, 0);
  }
  return builder.build();
}
