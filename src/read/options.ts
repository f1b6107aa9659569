// The options that say how a file is read. Those of one kind of game are in its descriptor, in `kinds.ts`.

import { InputError } from '../errors.ts';
import { MISSING } from '../games/table/coalition-list.ts';
import { DUPLICATES } from '../games/tie-list.ts';
import { LIMITS } from '../limits.ts';
import { option } from '../mention.ts';
import {
  type Given,
  isGiven,
  NAME_OR_NUMBER,
  type Option,
  oneOf,
  real,
  SWITCH,
  TEXT,
  typeOf,
  whole,
} from '../options.ts';
import type { ProgressOptions } from '../progress.ts';
import { ORDERS } from '../table/order.ts';

export const FORMATS = [
  'edges',
  'matrix',
  'two-sided',
  'dimacs',
  'mtx',
  'wmd',
  'graphml',
  'gexf',
  'gml',
  'pajek',
  'dot',
  'json',
  'table',
  'vector',
  'model',
] as const;
export type Format = (typeof FORMATS)[number];

export const DECIMALS = ['point', 'comma'] as const;
export type Decimal = (typeof DECIMALS)[number];

interface FileOption extends Option {
  /** If only some formats have it: those, and what a message calls them. */
  readonly scope?: readonly [formats: readonly Format[], called: string];
}

const GRAPH_FILES: readonly Format[] = ['graphml', 'gexf', 'gml', 'dot', 'json'];
const TABLES: readonly Format[] = ['table', 'vector'];
const MODELS = [['model'], 'LP and MPS models'] as const;
const allBut = (...formats: Format[]): Format[] => FORMATS.filter((format) => !formats.includes(format));

export const FILE_OPTIONS = {
  cycles: {
    ...whole(2, 100),
    argument: 'pairs',
    help: 'in a kidney pool: the most pairs in a cycle; by default 2',
    label: 'Longest cycle',
    hint: 'the most pairs in a cycle',
    scope: [['wmd'], 'kidney pools'],
  },
  chains: {
    ...whole(0, 100),
    argument: 'transplants',
    help: 'in a kidney pool: the longest chain from an altruist; by default 0',
    label: 'Longest chain',
    hint: 'the most transplants in a chain',
    scope: [['wmd'], 'kidney pools'],
  },
  format: { ...oneOf(FORMATS), help: 'override the format that is found', label: 'Format' },
  sheet: {
    ...NAME_OR_NUMBER,
    help: "a workbook's sheet: a name, or a number from 1",
    label: 'Sheet',
    hint: 'a name or a number',
  },
  columns: {
    ...typeOf<readonly (string | number)[]>(
      'list',
      'a list of headings or numbers',
      (value) => Array.isArray(value) && value.length > 0 && value.every(NAME_OR_NUMBER.accepts),
    ),
    parse: (text: string) => text.split(',').map((column) => column.trim()),
    argument: 'a,b',
    help: "the players' two columns, or the one of groups: headings, or numbers from 1",
    label: 'Columns of names',
    hint: 'such as 2,3',
    scope: [['edges'], 'edge lists'],
  },
  weight: {
    ...NAME_OR_NUMBER,
    argument: 'column',
    help: 'the column or attribute of the weights or values: a name, a number from 1, or none',
    label: 'Column of values',
    hint: 'a heading, a number or none',
    scope: [['edges', 'table', ...GRAPH_FILES], 'edge lists and other files with a choice of columns'],
  },
  header: {
    ...SWITCH,
    form: 'yes or no',
    help: 'the first row is a header',
    label: 'First row is a header',
    scope: [['edges', 'matrix', 'two-sided', 'table'], 'edge lists, matrices and tables'],
  },
  decimal: {
    ...oneOf(DECIMALS),
    parse: (text: string) => DECIMALS[['.', ','].indexOf(text)] ?? text,
    argument: 'mark',
    help: 'the decimal mark',
    label: 'Decimal mark',
  },
  digits: {
    ...whole(1, LIMITS.digits.most),
    argument: 'n',
    help: 'round every weight or value to so many significant digits',
    label: 'Significant digits',
    hint: 'such as 12',
    scope: [allBut('model'), 'files that list weights or values'],
  },
  duplicates: {
    ...oneOf(DUPLICATES),
    argument: 'how',
    help: 'combine the weights of a repeated pair or group',
    label: 'Repeated rows',
    scope: [allBut(...TABLES, 'model'), 'graphs'],
  },
  order: {
    ...oneOf(ORDERS),
    help: "a bare vector's order: 1,2,3,12 or 1,2,12,3 or 1,12,123,13",
    label: 'Order of the values',
    scope: [['vector'], 'bare vectors'],
  },
  members: {
    ...typeOf<string>('text', 'the start of a name', (value) => typeof value === 'string' && value !== ''),
    argument: 'prefix',
    help: "in a model: how the names of the players' switches start; by default member",
    label: "Prefix of a model's switches",
    hint: 'such as member',
    scope: MODELS,
  },
  gap: {
    ...real(0, 1),
    argument: 'share',
    help: 'in a model: the relative gap at which a MILP counts as solved; by default 0',
    label: 'Gap of a MILP',
    hint: 'such as 0.0001',
    scope: MODELS,
  },
  jobs: {
    ...whole(1, 256),
    argument: 'n',
    help: 'for a model or a function: value so many coalitions at a time',
    scope: MODELS,
  },
  cache: {
    ...TEXT,
    argument: 'file',
    help: 'for a model or a function: keep every value in this file, and go on from there',
    scope: MODELS,
  },
  missing: {
    ...oneOf(MISSING),
    argument: 'how',
    help: 'a coalition that a table lacks is worth 0, or makes no claim',
    label: 'Missing coalitions',
    scope: [TABLES, 'tables of coalitions'],
  },
  cost: {
    ...SWITCH,
    help: 'the values are costs to be shared',
    label: 'The values are costs',
    scope: [[...TABLES, 'model'], 'tables of coalitions (the weights of a graph are gains)'],
  },
} satisfies Record<string, FileOption>;

/** The command and the page read this file beside the game's. The library has `ownerGame`. */
export const OWNERS = {
  owners: {
    ...typeOf<string>('amounts', 'a file', (value) => typeof value === 'string'),
    argument: 'file',
    help: 'make the owners of the nodes or stops the players: a file of lines such as Ann,North',
    label: 'Owners',
  },
} satisfies Record<string, Option>;

/** What every reader is given. */
export interface ReadOptions extends Given<typeof FILE_OPTIONS>, ProgressOptions {
  /** The file's name. Its extension helps to find the format. */
  readonly name?: string | undefined;
  readonly game?: string | undefined;
}

/** The first option that this format would ignore, and the files that it is for. */
function strayOption(options: ReadOptions, format: Format): [name: string, called: string] | undefined {
  for (const [name, record] of Object.entries<FileOption>(FILE_OPTIONS)) {
    const [formats = FORMATS, called = ''] = record.scope ?? [];
    if (isGiven(options[name as keyof ReadOptions], record) && !formats.includes(format)) return [name, called];
  }
  return undefined;
}

export function optionsApply(options: ReadOptions, format: Format): boolean {
  return !strayOption(options, format);
}

/** Refuses an option that this format would ignore. */
export function checkOptionsApply(options: ReadOptions, format: Format): void {
  const [name, called] = strayOption(options, format) ?? [];
  if (!name) return;
  const remedy =
    name === 'cost'
      ? `List what each pair saves, and leave it out. Or add what each player costs alone, and give ${option('game', 'groups')}.`
      : `Leave it out${options.format ? '' : `, or give another ${option('format')}`}.`;
  throw new InputError(`${option(name)} is for ${called}, but this file's format is ${format}. ${remedy}`);
}
