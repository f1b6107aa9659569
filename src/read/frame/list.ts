// The frame of a list, which has a row for each player, place or group.
import { InputError } from '../../errors.ts';
import { quote } from '../../text.ts';
import { isHeading } from '../headings.ts';
import { looksNumeric } from '../numbers.ts';
import { filled, type Grid } from '../rows.ts';
import type { Hints } from './candidate.ts';
import { draftFrame, type Frame, HEADER_OR_NOT } from './frame.ts';

/** The commas of `Ann,Bo;12` or `Red: 4,5` are no separators. A cut into two even columns is the one that was meant. */
export function listFrame(grid: Grid, hints: Hints): Frame {
  const isEven = ({ rows, width, fault }: Frame): boolean =>
    !fault && width > 1 && rows.every(({ cells }) => cells.length === width && cells.findLastIndex(looksNumeric) >= 0);
  const usual = draftFrame(grid, hints);
  const isKeyed = usual.sample.every(({ cells }) =>
    /[:=](?:\s|$)/.test(grid.separator === ' ' ? cells.join(' ') : cells[0]),
  );
  // Of a list of players, a cut at a comma or a blank would hide a row that is too long.
  const cuts = isEven(usual) && !(isKeyed && hints.isList) ? [] : (grid.otherCuts?.() ?? []);
  const others = cuts.filter(
    ({ separator = '' }) => !hints.isList || (':='.includes(separator) && (isKeyed || grid.separator === ' ')),
  );
  const isCutWell = (other: Frame): boolean =>
    other.width === 2 &&
    isEven(other) &&
    !(hints.isList && other.columns[0].cells.some((cell, i, all) => /[:=] *\d/.test(cell) || all.indexOf(cell) < i));
  const frame = others.map((cut) => draftFrame(cut, hints)).find(isCutWell) ?? usual;
  if (frame.fault) throw frame.fault;
  return frame;
}

/** No row is missed if it is lost, so a first row whose amount is left out or mistyped must not pass for a header. */
export function checkHeader({ grid, header }: Frame, hints: Hints, isPlayers = (_: string): boolean => false): void {
  // The header has been moved to the right if it is a cell short, as R writes it.
  const written = header && !hints.header ? grid.rows.find(({ line }) => line === header.line) : undefined;
  const [first = ''] = written?.cells ?? [];
  if (!written || first === '' || written.cells.length > 2) return;
  const isAlone = filled(written) === 1 && !isHeading(first) && !/^(?:x|claims?|votes|seats)$/i.test(first);
  if (!isAlone && !isPlayers(first)) return;
  const remedy = `Write one like 12 or 2.5, or give ${HEADER_OR_NOT} to say whether the file has a header.`;
  throw new InputError(`${quote(first)} has no number beside it. ${remedy}`, written.line);
}
