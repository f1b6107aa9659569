// The third step of reading: every layout judges the frame, and none is the default.

import { InputError } from '../../errors.ts';
import type { Game } from '../../games/kinds.ts';
import { option } from '../../mention.ts';
import { draftFrame, type Frame } from '../frame/frame.ts';
import { AXES } from '../headings.ts';
import { checkOptionsApply, type Format, optionsApply, type ReadOptions } from '../options.ts';
import type { Grid } from '../rows.ts';
import { fitCoalitions } from './coalitions.ts';
import { type Fit, GRADE, type Layout } from './fit.ts';
import { fitMatrix } from './matrix.ts';
import { fitMembership } from './membership.ts';
import { groupsHint } from './pair-columns.ts';
import { fitPairs } from './pairs.ts';
import { fitValues } from './values.ts';

/** Each with the formats that ask for it. Of two near misses, the earlier is told. */
const LAYOUTS: readonly (readonly [Layout, ...Format[]])[] = [
  [fitMembership, 'table'],
  [fitCoalitions, 'table'],
  [fitMatrix, 'matrix', 'two-sided'],
  [fitValues, 'vector'],
  [fitPairs, 'edges'],
];

const EXAMPLES = 'Write a pair and its gain in each row, as in Ann,Bo,5, or a coalition and its value, as in A+B,5.';

export function readGrid(grid: Grid, given: ReadOptions, warnings: string[]): Game {
  const frame = draftFrame(grid, given);
  const [places, groups] = given.format ? [] : [placesHint(frame), groupsHint(frame, frame.columns)];
  if (places) warnings.push(`the headings speak of a map. ${places}`);
  try {
    return readFrame(frame, given, warnings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint = places ?? (error.text.includes(option('game', 'groups')) ? undefined : groups);
    throw hint ? error.saying(`${error.text} ${hint}`) : error;
  }
}

function readFrame(frame: Frame, given: ReadOptions, warnings: string[]): Game {
  if (frame.sample.length === 0) {
    const where = frame.header ? ' below its header' : ', apart from comments or separators';
    const quoting = frame.grid.comments?.count() ? ' Put a name that starts with # or % in double quotes.' : '';
    throw new InputError(`the file is empty${where}. ${EXAMPLES}${quoting}`, frame.line);
  }
  if (given.weight === undefined) checkFilledIn(frame);
  const implied = (given.order && 'vector') ?? (given.columns && 'edges') ?? (frame.grid.isKeyed ? 'table' : undefined);
  const format = given.format ?? implied;
  const options = { ...given, format };
  const verdicts = LAYOUTS.filter(([, ...formats]) => !format || formats.includes(format)).map(([layout]) =>
    layout(frame, options),
  );
  const miss = verdicts.find((verdict) => verdict instanceof InputError);
  const fits = verdicts.filter((verdict): verdict is Fit => verdict !== undefined && !(verdict instanceof InputError));

  // An option that only some layouts have speaks for those.
  const merit = (fit: Fit): number => 2 * fit.grade + Number(optionsApply(given, fit.format));
  const [best] = fits.sort((a, b) => merit(b) - merit(a));
  // Only a table is also looked for between other marks, where the title may be a row like all others.
  if (frame.fault && !(best?.grade === GRADE.plain && best.isRecut)) throw frame.fault;
  const remedy = `${EXAMPLES} For a list of groups, give ${option('game', 'groups')}.`;
  if (!best) throw miss ?? new InputError(`these rows are no game. ${remedy}`, frame.line);
  const rivals = fits.filter((fit) => merit(fit) === merit(best) && (fit === best || fit.format !== best.format));
  if (!format && (best.grade === GRADE.onRequest || rivals.length > 1)) throw question(rivals, miss, frame, given);

  checkOptionsApply(given, best.format);
  if (!best.isRecut) warnings.push(...frame.warnings);
  return best.read(warnings);
}

/** Refuses what `nucleon template` wrote while it is still blank. */
function checkFilledIn({ header, sample }: Frame): void {
  const headings = header?.cells ?? [];
  const last = headings.length - 1;
  if (last < 1 || !/^(?:cost|value)$/.test(headings[last]) || sample.some(({ cells }) => cells[last])) return;
  const hasMarks = sample.every(({ cells }) => cells.every((cell) => /^[01]?$/.test(cell)));
  if (headings[0] !== 'coalition' && !hasMarks) return;
  const remedy = `Fill in the column "${headings[last]}", and save the file.`;
  throw new InputError(`the ${headings[last]} is missing. ${remedy}`, sample[0].line);
}

function question(fits: readonly Fit[], miss: InputError | undefined, frame: Frame, options: ReadOptions): InputError {
  if (groupsHint(frame, frame.columns))
    return new InputError(`these rows are no pairs. For a table, give ${option('format', 'table')}.`, frame.line);
  if (miss && fits[0].grade === GRADE.onRequest) {
    const offers = fits.filter(({ format }) => optionsApply(options, format)).map(({ offer }) => offer);
    return miss.saying(miss.text + offers.map(([called, how]) => ` Only if it is ${called}, give ${how}.`).join(''));
  }
  const offers = fits.map(({ offer: [called, option] }) => `${called} (${option})`).join(' or ');
  const remedy =
    fits.length > 1 ? 'Give the option that applies.' : `If so, give that option. If not, w${EXAMPLES.slice(1)}`;
  return new InputError(`this could be ${offers}. ${remedy}`, frame.line);
}

/** For a file that is read without `--game`: a sentence, if its headings are those of places. */
function placesHint({ columns }: Frame): string | undefined {
  const has = (heading: RegExp): boolean =>
    columns.some((column) => heading.test(column.heading) && column.holdsNumbers);
  const arePoints = AXES.every(has) && columns.some(({ heading, holdsNames }) => heading && holdsNames);
  return arePoints || has(/^depot$/i)
    ? `If the rows are places, give ${option('game', 'tour')} or ${option('game', 'tree')}.`
    : undefined;
}
