// The options that say where and how a result is written, which all commands share.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { inRun, type RunOptions } from '../base/run.ts';
import type { AmountStyle } from '../base/words.ts';
import type { Game } from '../games/kinds.ts';
import type { Wording } from '../mention.ts';
import { ROUND } from '../questions/options.ts';
import type { Provable, Result, Warned } from '../questions/result.ts';
import type { Sections } from '../report/document.ts';
import { printable } from '../text.ts';
import { jsonLines } from '../write/json.ts';
import type { Setting } from '../write/layout.ts';
import { EXACT } from '../write/options.ts';
import { type Listing, listingCsv } from '../write/table.ts';
import type { Worksheet } from '../write/workbook.ts';
import { addFlags } from './flags.ts';

export interface OutputFlags extends AmountStyle {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly output?: string;
}

export type Form = 'text' | 'json' | 'csv' | 'xlsx';

/** The lines of a text, or the bytes of a workbook. */
export type Content = Iterable<string> | Uint8Array;

/** Makes a workbook's sheets, with the code that is loaded only for a workbook. */
type SheetMaker = (makers: typeof import('../write/worksheets.ts')) => Worksheet[];

/** A result, and its forms besides JSON. */
export interface Answer {
  readonly result: Result & Provable & Warned;
  text(setting: Setting): Iterable<string>;
  csv(): Iterable<string>;
  /** What CSV has no place for. */
  remarks?(): readonly string[];
  readonly sheets: SheetMaker;
  /** The table and a picture, for a notebook. */
  sections?(makers: typeof import('../report/fragment.ts')): Sections | undefined;
  /** What is said again after a text that is too long for the screen. */
  verdict?(): readonly string[];
}

/** What the outputs need of a command's work. */
export interface Scene {
  readonly game: Game;
  /** For work that the command does itself, such as a verdict in a text. */
  readonly budget: RunOptions;
  readonly wording: Wording;
}

export function outputOption(description: string): Option {
  return new Option('-o, --output <file>', description).argParser((text) => {
    if (text === '' || /^-./.test(text)) throw new InvalidArgumentError('Give the name of a file.');
    return text;
  });
}

/** `columns` says what the CSV form holds. */
export function addOutputOptions(command: Command, columns: string): Command {
  addFlags(command.optionsGroup('Output:'), { ...EXACT, ...ROUND });
  command.options.at(-1)?.conflicts('exact');
  return command
    .addOption(new Option('--json', 'write JSON, with exact and rounded numbers').conflicts('csv'))
    .option('--csv', `write CSV: ${columns}`)
    .addOption(outputOption('write to a file, whole or not at all; .json, .csv and .xlsx imply the format'));
}

/** For a command that writes rows of coalitions. */
export function addTableOutput(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'write JSON').conflicts('csv'))
    .option('--csv', 'write CSV, which is the default')
    .addOption(outputOption('write to a file, whole or not at all; .json and .xlsx imply the format'));
}

export function isWorkbookPath(path: string): boolean {
  return /\.xlsx$/i.test(path);
}

export function formOf({ json, csv, output = '' }: OutputFlags): Form {
  if (csv || (!json && /\.csv$/i.test(output))) return 'csv';
  if (!json && isWorkbookPath(output)) return 'xlsx';
  if (!json && !/\.json$/i.test(output)) return 'text';
  return 'json';
}

/** `height` is the number of lines that the reader sees at once. */
export async function contentOf(
  answer: Answer,
  form: Form,
  { game, budget, wording }: Scene,
  style: AmountStyle,
  height: number,
): Promise<Content> {
  if (form === 'json') return jsonLines(answer.result);
  if (form === 'csv') return inRun(budget, () => answer.csv());
  if (form === 'xlsx') return workbookOf((makers) => inRun(budget, () => answer.sheets(makers)));
  const setting = { game, style, widthOf: await measurerFor(game.players), width: lineWidth(), wording };
  const lines = inRun(budget, () => answer.text(setting));
  const text = printableLines(answer.verdict ? endingWith(answer.verdict, lines, height) : lines);
  // A verdict may value coalitions.
  return game.refine ? inRun(budget, () => [...text]) : text;
}

/** An answer for people, after the work is over: no more coalitions are valued for its verdict. */
export async function shownAs(
  as: 'text' | 'html',
  answer: Answer,
  { game, wording }: Scene,
  style: AmountStyle,
): Promise<string> {
  const budget = { maxRuns: 0 };
  const text = async (): Promise<string> =>
    [...(await contentOf(answer, 'text', { game, budget, wording }, style, Infinity))].join('\n');
  if (as === 'text') return text();
  const makers = await import('../report/fragment.ts');
  return makers.fragmentOf(inRun(budget, () => answer.sections?.(makers)) ?? (await text()));
}

export async function workbookOf(sheets: SheetMaker): Promise<Uint8Array> {
  const makers = await import('../write/worksheets.ts');
  return makers.workbook(sheets(makers));
}

export async function listingAs(form: Form, listing: Listing): Promise<Content> {
  return form === 'xlsx' ? workbookOf(({ listingSheet }) => [listingSheet(listing)]) : listingCsv(listing);
}

/** The verdict comes first, and so is the first to scroll away. */
function* endingWith(verdict: () => readonly string[], lines: Iterable<string>, height: number): Iterable<string> {
  let count = 0;
  for (const line of lines) {
    count += Math.ceil(line.length / lineWidth()) || 1;
    yield line;
  }
  if (count >= height) yield* ['', ...verdict()];
}

/** That of the terminal, or what the environment says of it. A pipe or a file gets a fixed one. */
function lineWidth(): number {
  return process.stdout.columns || Number(process.env.COLUMNS) || 100;
}

function* printableLines(lines: Iterable<string>): Iterable<string> {
  for (const line of lines) yield printable(line);
}

/** Loading Unicode's widths takes longer than solving a small game, so it is left to names that need it. */
async function measurerFor(names: readonly string[]): Promise<Setting['widthOf']> {
  const isPlain = (text: string): boolean => /^[ -~]*$/.test(text);
  if (names.every(isPlain)) return (text) => text.length;
  const { default: stringWidth } = await import('string-width');
  return (text) => (isPlain(text) ? text.length : stringWidth(printable(text)));
}
