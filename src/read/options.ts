import { InputError } from '../errors.ts';
import type { Numeric } from '../exact/rational.ts';
import { DUPLICATES, type Duplicates } from '../games/matching/pair-list.ts';
import { MISSING, type Missing } from '../games/table/coalition-list.ts';
import { LIMITS } from '../limits.ts';
import { checkOptions, isFunction } from '../options.ts';
import type { ProgressOptions } from '../progress.ts';
import { ORDERS, type Order } from '../table/order.ts';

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

/** The kinds of game that a file does not show by itself. `games.ts` has their readers. */
export const GAMES = ['groups', 'voting', 'claims', 'airport', 'tour', 'tree', 'model'] as const;
export type GameName = (typeof GAMES)[number];

export const DECIMALS = ['point', 'comma'] as const;
export type Decimal = (typeof DECIMALS)[number];

/** Apart from `name` and `onProgress`, each of these is the command's option of the same name. */
export interface ReadOptions extends ProgressOptions {
  /** The file's name. Its extension helps to find the format. */
  readonly name?: string | undefined;
  readonly format?: Format | undefined;
  /** A workbook's sheet: its name, or its number counted from 1. */
  readonly sheet?: string | number | undefined;
  /** An edge list's two columns of players, or the column of the groups: headings, or numbers counted from 1. */
  readonly columns?: readonly (string | number)[] | undefined;
  /**
   * The column of weights or values: its heading, or its number counted from 1. In a graph file, the name of the edges'
   * attribute. `none` gives every pair the weight 1.
   */
  readonly weight?: string | number | undefined;
  /** Whether an edge list, a matrix or a table starts with a row of headings. */
  readonly header?: boolean | undefined;
  /** The decimal mark of the numbers. */
  readonly decimal?: Decimal | undefined;
  /** Rounds every weight or value to so many significant digits. */
  readonly digits?: number | undefined;
  readonly duplicates?: Duplicates | undefined;
  /** The order in which a bare vector lists the coalitions. */
  readonly order?: Order | undefined;
  /** What a coalition is worth that a table does not list. */
  readonly missing?: Missing | undefined;
  /** Whether the values of a table or a vector are costs to be shared. */
  readonly cost?: boolean | undefined;
  /** In a model: what the names of the players' switches start with. */
  readonly members?: string | undefined;
  /** The kind of game, for a file that is no graph and no table. */
  readonly game?: GameName | undefined;
  /** In a vote: the least weight that wins. */
  readonly quota?: Numeric | undefined;
  /** For claims: the amount that is divided. */
  readonly estate?: Numeric | undefined;
  /** In a tour or a tree: the place that is no player. It is the first by default. */
  readonly depot?: string | number | undefined;
  /** In a tour: what one trip can carry. */
  readonly capacity?: Numeric | undefined;
  /** In a kidney pool: the most pairs in a cycle. It is 2 by default. */
  readonly cycles?: number | undefined;
  /** In a kidney pool: the most transplants in a chain from an altruist. It is 0 by default. */
  readonly chains?: number | undefined;
}

/** The range of `cycles` and of `chains`. */
const LENGTHS = { cycles: [2, 100], chains: [0, 100] } as const;

export function checkReadOptions(options: ReadOptions): void {
  const isChoice = (value: unknown): boolean => typeof value === 'string' || Number.isInteger(value);
  checkOptions(options, {
    name: (value) => typeof value === 'string',
    format: FORMATS,
    sheet: isChoice,
    columns: (value) => Array.isArray(value) && value.length > 0 && value.every(isChoice),
    weight: isChoice,
    header: [true, false],
    decimal: DECIMALS,
    digits: (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= LIMITS.digits.most,
    duplicates: DUPLICATES,
    order: ORDERS,
    missing: MISSING,
    cost: [true, false],
    members: (value) => typeof value === 'string' && value !== '',
    game: GAMES,
    quota: () => true,
    estate: () => true,
    depot: isChoice,
    capacity: () => true,
    cycles: (value) => typeof value === 'number',
    chains: (value) => typeof value === 'number',
    onProgress: isFunction,
  });
  if (options.columns && options.columns.length !== 2 && options.game !== 'groups') {
    throw new InputError(
      '--columns names two columns, as in 2,3 or buyer,seller. For a list of groups, give --game groups.',
    );
  }
  for (const option of ['cycles', 'chains'] as const) {
    const [[least, most], length] = [LENGTHS[option], options[option]];
    if (length === undefined || (Number.isInteger(length) && length >= least && length <= most)) continue;
    throw new InputError(`--${option} takes a whole number from ${least} to ${most}.`);
  }
}

const GRAPH_FILES: readonly Format[] = ['graphml', 'gexf', 'gml', 'dot', 'json'];
const TABLES: readonly Format[] = ['table', 'vector'];

/** The options that only some formats have: those formats, and what a message calls them. */
const SCOPES: readonly (readonly [keyof ReadOptions, readonly Format[], string])[] = [
  ['columns', ['edges'], 'edge lists'],
  ['weight', ['edges', 'table', ...GRAPH_FILES], 'edge lists and other files with a choice of columns'],
  ['header', ['edges', 'matrix', 'two-sided', 'table'], 'edge lists, matrices and tables'],
  ['duplicates', FORMATS.filter((format) => ![...TABLES, 'model'].includes(format)), 'graphs'],
  ['cycles', ['wmd'], 'kidney pools'],
  ['chains', ['wmd'], 'kidney pools'],
  ['members', ['model'], 'LP and MPS models'],
  ['digits', FORMATS.filter((format) => format !== 'model'), 'files that list weights or values'],
  ['order', ['vector'], 'bare vectors'],
  ['missing', TABLES, 'tables of coalitions'],
  ['cost', [...TABLES, 'model'], 'tables of coalitions (the weights of a graph are gains)'],
];

function strayOption(options: ReadOptions, format: Format): (typeof SCOPES)[number] | undefined {
  const isGiven = (option: keyof ReadOptions): boolean =>
    option === 'cost' ? options.cost === true : options[option] !== undefined;
  return SCOPES.find(([option, formats]) => isGiven(option) && !formats.includes(format));
}

export function optionsApply(options: ReadOptions, format: Format): boolean {
  return !strayOption(options, format);
}

/** Refuses an option that this format would ignore. */
export function checkOptionsApply(options: ReadOptions, format: Format): void {
  const [option, , called] = strayOption(options, format) ?? [];
  if (!option) return;
  const remedy =
    option === 'cost'
      ? 'List what each pair saves, and leave it out. Or add what each player costs alone, and give --game groups.'
      : options.format
        ? 'Leave it out.'
        : 'Leave it out, or give another --format.';
  throw new InputError(`--${option} is for ${called}, but this file's format is ${format}. ${remedy}`);
}
