// NumPy's .npy: a header that is a Python dictionary, and then the bytes of each number.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { checkLimit } from '../counts.ts';
import type { Grid, Row } from '../rows.ts';
import { Sequence } from '../sequence.ts';

type Getter = (view: DataView, at: number, isLittle: boolean) => number | bigint;

/** By NumPy's code of a type, whose digit is its size in bytes. */
const GETTERS: Record<string, Getter | undefined> = {
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  f4: (view, at, isLittle) => shortestSingle(view.getFloat32(at, isLittle)),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  u8: (view, at, isLittle) => view.getBigUint64(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};
const TYPE = /'descr':\s*'([<>|=])(\w+)'/;
const SHAPE = /'shape':\s*\((\d+)L?,(?:\s*(\d+)L?,?)?\s*\)/;

export interface NpyArray {
  /** The whole file, which ends with the numbers. */
  readonly bytes: Uint8Array;
  readonly type: string;
  readonly isLittle: boolean;
  readonly count: number;
  /** An array of one dimension is a column. So is a vector's one row, which may be longer than a row can be. */
  readonly columnCount: number;
  readonly isByColumn: boolean;
  at(index: number): number | bigint;
}

export function openNpy(bytes: Uint8Array, isMatrix = false): NpyArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = new InputError('this .npy file is cut off, or holds more than one array. Save one array again.');
  if (bytes.length < 12) throw damaged;
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  if (start > bytes.length) throw damaged;
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 1000)));
  const [, byteOrder, type = ''] = TYPE.exec(header) ?? [];
  const [, length, across = '1'] = SHAPE.exec(header) ?? [];
  const get = Object.hasOwn(GETTERS, type) ? GETTERS[type] : undefined;
  if (!get || !length) throw new InputError('this .npy file holds no plain vector of numbers. Save it as float64.');
  const [height, width, size] = [Number(length), Number(across), Number(type[1])];
  if (start + height * width * size !== bytes.length || width === 0) throw damaged;

  const isLittle = byteOrder !== '>';
  const isByColumn = header.includes("'fortran_order': True");
  const at = (index: number): number | bigint => get(view, start + index * size, isLittle);
  const columnCount = height === 1 && !isMatrix ? 1 : width;
  return { bytes, type, isLittle, count: height * width, columnCount, isByColumn, at };
}

/** Each number is its shortest decimal, and its line is its row. */
export function npyGrid(bytes: Uint8Array, isMatrix: boolean): Grid {
  const { count, columnCount, isByColumn, at } = openNpy(bytes, isMatrix);
  const rowCount = count / columnCount;
  checkLimit(columnCount, LIMITS.cells);
  const rows = new Sequence<Row>((visit) => {
    for (let row = 0; row < rowCount; row++) {
      const cells: string[] = [];
      for (let i = 0; i < columnCount; i++)
        cells.push(`${at(isByColumn ? i * rowCount + row : row * columnCount + i)}`);
      if (visit({ line: row + 1, cells }) === true) return;
    }
  });
  return { rows, hasHeader: false };
}

function shortestSingle(single: number): number {
  if (Number.isInteger(single) && Math.abs(single) < 2 ** 24) return single;
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return Number(single.toPrecision(9));
}
