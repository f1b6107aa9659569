// The kinds of game that a file does not show by itself. Each has one descriptor, and its code is loaded only for a
// file of that kind.
import { AMOUNT } from '../base/arguments.ts';
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { option } from '../mention.ts';
import { checkOptions, type Given, isGiven, NAME_OR_NUMBER, type Options, oneOf, TEXT } from '../options.ts';
import { PROGRESS } from '../progress.ts';
import { listed } from '../text.ts';
import { inBrackets, onOneLine } from './classics/brackets.ts';
import type { Frame } from './frame/frame.ts';
import { listFrame } from './frame/list.ts';
import { FILE_OPTIONS, type ReadOptions } from './options.ts';
import { gridOf, type Source } from './syntax/source.ts';
import { OPENING } from './vector/layout.ts';

type Reader<Input, Own> = (input: Input, options: ReadOptions & Given<Own>, warnings: string[]) => Game | Promise<Game>;

interface Kind<Name extends string = string, Own extends Options = Options> {
  /** The value of the option `game`. */
  readonly name: Name;
  /** Those that have no meaning without it. Kinds may share one. */
  readonly options: Own;
  /** The options of files that it heeds. */
  readonly takes: readonly (keyof typeof FILE_OPTIONS)[];
  /** One of its own that it cannot do without. */
  readonly needs?: string;
  read(source: Source, options: ReadOptions & Given<Own>, warnings: string[]): Promise<Game>;
}

/** A kind whose file is a list, with a row for each player or place. */
export function listKind<const Name extends string, Own extends Options>({
  load,
  takes,
  ...kind
}: Omit<Kind<Name, Own>, 'read'> & { load(): Promise<Reader<Frame, NoInfer<Own>>> }): Kind<Name, Own> {
  return {
    ...kind,
    takes: ['header', 'decimal', 'digits', ...takes],
    async read(source, options, warnings) {
      const bracketed = typeof source === 'string' ? (inBrackets(source) ?? onOneLine(source)) : undefined;
      const grid = bracketed && bracketed.quota === undefined ? bracketed.grid : await gridOf(source);
      return (await load())(listFrame(grid, { ...options, isList: true }), options, warnings);
    },
  };
}

const depot = {
  ...NAME_OR_NUMBER,
  argument: 'name',
  help: 'in a tour or a tree: the place that is no player; by default the first',
  label: 'Depot',
  hint: 'the name of a place',
};

export const KINDS = [
  {
    name: 'groups',
    options: {},
    takes: ['header', 'decimal', 'digits', 'columns', 'weight', 'duplicates', 'cost'],
    read: async (source, options, warnings) =>
      (await import('./groups/groups.ts')).readGroups(await gridOf(source), options, warnings),
  } satisfies Kind<'groups'>,
  listKind({
    name: 'voting',
    options: {
      quota: {
        ...AMOUNT,
        argument: 'weight',
        help: 'in a vote: the least weight that wins, a share such as 65%, or majority',
        label: 'Quota',
        hint: 'such as 51, 65% or majority',
      },
      headCount: {
        ...AMOUNT,
        argument: 'count',
        help: 'in a vote: the fewest members that win, a share such as 55%, or majority',
        label: 'Head count',
        hint: 'if any, such as 15 or 55%',
      },
    },
    needs: 'quota',
    takes: ['weight'],
    load: async () => (await import('./classics/lists.ts')).readVote,
  }),
  listKind({
    name: 'claims',
    options: {
      estate: {
        ...AMOUNT,
        argument: 'amount',
        help: 'for claims: the amount that is divided',
        label: 'Estate',
        hint: 'the amount that is to be divided',
      },
    },
    needs: 'estate',
    takes: ['weight'],
    load: async () => (await import('./classics/lists.ts')).readClaims,
  }),
  listKind({
    name: 'airport',
    options: {},
    takes: ['weight', 'cost'],
    load: async () => (await import('./classics/lists.ts')).readAirport,
  }),
  listKind({
    name: 'tour',
    options: {
      depot,
      capacity: {
        ...AMOUNT,
        argument: 'amount',
        help: 'in a tour: what one trip can carry of the column "demand"',
        label: 'Capacity',
        hint: 'what one trip carries',
      },
    },
    takes: ['cost'],
    load: async () => (await import('./classics/places.ts')).readTour,
  }),
  listKind({
    name: 'tree',
    options: { depot },
    takes: ['cost'],
    load: async () => (await import('./classics/places.ts')).readTree,
  }),
  {
    name: 'model',
    options: {},
    takes: ['members', 'gap', 'jobs', 'cache', 'cost'],
    async read(source, options, warnings) {
      if (typeof source !== 'string')
        throw new InputError('a model is the text of an LP or MPS file, and this is none.');
      return (await import('./model/model-game.ts')).readModel(source, options, warnings);
    },
  } satisfies Kind<'model'>,
];

type Listed = (typeof KINDS)[number];
type Together<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Apart from `name` and `onProgress`, each of these is the command's option of the same name. */
export interface GameOptions extends ReadOptions, Given<Together<Listed['options']>> {
  /** The kind of game, for a file that is no graph and no table. */
  readonly game?: Listed['name'] | undefined;
}

const kinds = (): readonly Kind[] => KINDS as readonly Kind[];

/** All options for reading a game. */
export function readOptions(): Options {
  const game = {
    ...oneOf(kinds().map(({ name }) => name)),
    argument: 'kind',
    help: 'the kind of game, for a file that is no graph and no table',
    label: 'Kind of game',
  };
  return Object.assign({ game }, ...kinds().map(({ options }) => options), FILE_OPTIONS);
}

export function checkReadOptions(options: ReadOptions): void {
  checkOptions(options, { name: TEXT, ...readOptions(), ...PROGRESS });
  if (!options.columns || options.columns.length === 2 || options.game === 'groups') return;
  throw new InputError(
    `${option('columns')} names two columns, such as 2 and 3. For a list of groups, give ${option('game', 'groups')}.`,
  );
}

/** Refuses an option that the kind would ignore, and a kind's own option if no kind is named. */
export function checkGameOptions(options: ReadOptions): void {
  const kind = kinds().find(({ name }) => name === options.game);
  for (const [name, record] of Object.entries(readOptions())) {
    if (name === 'game' || name === 'sheet' || !isGiven(options[name as keyof ReadOptions], record)) continue;
    const owners = kinds().filter((kind) => Object.hasOwn(kind.options, name));
    if (kind && !owners.includes(kind) && !kind.takes.some((taken) => taken === name)) {
      throw new InputError(`${option(name)} has no meaning for ${option('game', kind.name)}. Leave it out.`);
    }
    if (kind || owners.length === 0) continue;
    const choices = owners.map((owner) => option('game', owner.name));
    throw new InputError(`${option(name)} is for ${listed(choices, 'or')}. Give that too, or leave it out.`);
  }
}

const TSPLIB = /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|(?:NODE_COORD|EDGE_WEIGHT)_SECTION[ \t:]*$)/m;

/** The game of the kind that the options name, a vote in brackets, or a TSPLIB file. Undefined if it is none of these. */
export async function readNamedGame(
  source: Source,
  options: GameOptions,
  warnings: string[],
): Promise<Game | undefined> {
  const { game = 'voting', format, order } = options;
  const vote = typeof source === 'string' && game === 'voting' && !format && !order && inBrackets(source);
  if (vote && vote.quota !== undefined) {
    const stray = (['quota', 'header', 'weight'] as const).find((name) => options[name] !== undefined);
    if (stray) {
      throw new InputError(
        `${option(stray)} has no meaning for a vote in brackets, which has its own quota. Leave it out.`,
      );
    }
    return readNamedGame(vote.grid, { ...options, game, quota: vote.quota }, warnings);
  }
  if (
    typeof source === 'string' &&
    TSPLIB.test(source.slice(0, OPENING)) &&
    ['tour', 'tree'].includes(options.game ?? 'tour')
  ) {
    checkGameOptions({ ...options, game: options.game ?? 'tour' });
    return (await import('./classics/tsplib.ts')).readTsplib(source, options, warnings);
  }
  checkGameOptions(options);
  const kind = kinds().find(({ name }) => name === options.game);
  if (kind?.needs && options[kind.needs as keyof GameOptions] === undefined) {
    throw new InputError(`${option('game', game)} needs ${option(kind.needs)}, ${kind.options[kind.needs].hint}.`);
  }
  return kind?.read(source, { ...options }, warnings);
}
