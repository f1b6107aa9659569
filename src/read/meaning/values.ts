// A bare vector inside a frame: one column or one row of numbers, perhaps beside an index.

import { InputError } from '../../errors.ts';
import { option } from '../../mention.ts';
import { countsUp } from '../frame/columns.ts';
import type { Cell } from '../lines.ts';
import { looksNumeric } from '../numbers.ts';
import { Sequence } from '../sequence.ts';
import { NOT_A_VECTOR, readCells } from '../vector/vector.ts';
import { GRADE, type Layout } from './fit.ts';

export const fitValues: Layout = (frame, options) => {
  const { grid, header, sample, columns, labels } = frame;
  const fitOf = (grade: number, values: Sequence<Cell>, heading = ''): ReturnType<Layout> => ({
    grade,
    format: 'vector',
    offer: ['a bare vector', `${option('order', 'size')} or ${option('order', 'binary')}`],
    read: (warnings) => readCells(values, { ...grid, heading, skipped: frame.skipped }, options, warnings),
  });

  // pandas numbers the columns too.
  const isNumbered = !header && sample.length === 2 && countsUp(sample[0].cells, [0]);
  const { cells, line } = sample[Number(isNumbered)];
  const row = cells.slice(labels || !looksNumeric(cells[0]) ? 1 : 0);
  if (sample.length === 1 + Number(isNumbered) && row.length > 2 && row.every(looksNumeric)) {
    const isBare = !header && !isNumbered && row.length === cells.length && row.length > 3;
    const isMeant = isBare && options.weight === undefined && options.header === undefined;
    return fitOf(isMeant ? GRADE.shaped : GRADE.onRequest, Sequence.of(row.map((text) => ({ text, line }))));
  }

  const used = columns.filter(({ cells, heading }) => cells.length > 0 || (heading && sample.length === 1));
  const isWhole = sample.length > 2 && [0, 1].some((more) => Number.isInteger(Math.log2(sample.length + more)));
  const hasIndex =
    used.length === 2 && used[0].countsRows && (labels !== undefined || isWhole || options.format === 'vector');
  const [column, other] = used.slice(Number(hasIndex));
  if (other || !column.holdsNumbers) {
    const cause = columns.filter(({ holdsNumbers }) => holdsNumbers).length > 1 ? 'more than one' : 'no plain';
    const remedy = `Keep one game's values in the file. ${NOT_A_VECTOR}`;
    return options.format === 'vector' ? new InputError(`there is ${cause} list of numbers. ${remedy}`) : undefined;
  }
  const start = Number(sample[0].cells[0]);
  const checked = frame.rows.map(({ cells, line }, i) => {
    if (cells.length <= columns.length && (!hasIndex || cells[0] === `${start + i}`))
      return { text: cells[column.index] ?? '', line };
    throw new InputError('this row does not go on with the list. Look for a value that is missing or too many.', line);
  });
  return fitOf(hasIndex ? GRADE.onRequest : GRADE.shaped, checked, column.heading);
};
