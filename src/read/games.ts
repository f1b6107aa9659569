// The kinds of game that `--game` names, each with its reader and the options that it heeds.
import { InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { listed } from '../text.ts';
import { inBrackets } from './classics/brackets.ts';
import { type Frame, frameOf } from './frame/frame.ts';
import { GAMES, type GameName, type ReadOptions } from './options.ts';
import { gridOf, type Source } from './syntax/source.ts';

type Option = keyof ReadOptions;

interface Reader {
  read(source: Source, options: ReadOptions, warnings: string[]): Promise<Game>;
  readonly takes: readonly Option[];
  /** An option that it cannot do without, and what that is. */
  readonly needs?: readonly [Option, string];
}

const ALWAYS: readonly Option[] = ['name', 'game', 'sheet', 'onProgress'];
/** These have no meaning without `--game`. */
const ONLY_WITH_GAME: readonly Option[] = ['quota', 'estate', 'depot', 'capacity'];

type RowReader = (frame: Frame, options: ReadOptions, warnings: string[]) => Game;

/** A kind's code is loaded only for a file of that kind. */
const lists = (): Promise<typeof import('./classics/lists.ts')> => import('./classics/lists.ts');
const places = (): Promise<typeof import('./classics/places.ts')> => import('./classics/places.ts');

function ofRows<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, RowReader>>,
  name: Name,
  ...takes: Option[]
): Reader {
  return {
    read: async (source, options, warnings) =>
      (await load())[name](frameOf(await gridOf(source), options), options, warnings),
    takes: ['header', 'decimal', 'digits', ...takes],
  };
}

async function readModel(source: Source, options: ReadOptions, warnings: string[]): Promise<Game> {
  if (typeof source !== 'string') throw new InputError('a model is the text of an LP or MPS file, and this is none.');
  return (await import('./model/model-game.ts')).readModel(source, options, warnings);
}

const READERS: Record<GameName, Reader> = {
  groups: {
    read: async (source, options, warnings) =>
      (await import('./groups/groups.ts')).readGroups(await gridOf(source), options, warnings),
    takes: ['header', 'decimal', 'digits', 'columns', 'weight', 'duplicates', 'cost'],
  },
  voting: { ...ofRows(lists, 'readVote', 'weight', 'quota'), needs: ['quota', 'the least weight that wins'] },
  claims: { ...ofRows(lists, 'readClaims', 'weight', 'estate'), needs: ['estate', 'the amount that is to be divided'] },
  airport: ofRows(lists, 'readAirport', 'weight', 'cost'),
  tour: ofRows(places, 'readTour', 'depot', 'capacity', 'cost'),
  tree: ofRows(places, 'readTree', 'depot', 'cost'),
  model: { read: readModel, takes: ['members', 'cost'] },
};

/** Refuses an option that the kind would ignore, and a kind's own option if no kind is named. */
export function checkGameOptions(options: ReadOptions): void {
  const { game } = options;
  const isGiven = (option: Option): boolean =>
    options[option] !== undefined && (option !== 'cost' || options.cost === true);
  const isStray = (option: Option): boolean =>
    game ? !ALWAYS.includes(option) && !READERS[game].takes.includes(option) : ONLY_WITH_GAME.includes(option);
  const stray = (Object.keys(options) as Option[]).find((option) => isGiven(option) && isStray(option));
  if (!stray) return;
  if (game) throw new InputError(`--${stray} has no meaning for --game ${game}. Leave it out.`);
  const kinds = GAMES.filter((name) => READERS[name].takes.includes(stray));
  throw new InputError(`--${stray} is for --game ${listed(kinds, 'or')}. Give that too, or leave it out.`);
}

/** The game of the kind that the options name, or a vote in brackets. Undefined if it is neither. */
export async function readNamedGame(
  source: Source,
  options: ReadOptions,
  warnings: string[],
): Promise<Game | undefined> {
  const { game = 'voting', format, order } = options;
  const vote = typeof source === 'string' && game === 'voting' && !format && !order && inBrackets(source);
  if (vote) {
    const stray = (['quota', 'header', 'weight'] as const).find((option) => options[option] !== undefined);
    if (stray)
      throw new InputError(`--${stray} has no meaning for a vote in brackets, which has its own quota. Leave it out.`);
    checkGameOptions({ ...options, game });
    return (await lists()).readVote(vote.frame, { ...options, quota: vote.quota }, warnings);
  }
  checkGameOptions(options);
  if (!options.game) return undefined;
  const { read, needs } = READERS[game];
  if (needs && options[needs[0]] === undefined)
    throw new InputError(`--game ${game} needs --${needs[0]}, ${needs[1]}.`);
  return read(source, options, warnings);
}
