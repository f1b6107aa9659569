// What a worker can be asked. It keeps the last game and its results, so that further tasks on them are quick.
import { InputError } from '../src/errors.ts';
import type { Game } from '../src/games/kinds.ts';
import { ownerGameFromRows } from '../src/games/owners.ts';
import type { OnProgress, Progress } from '../src/progress.ts';
import { SideBySide } from '../src/questions/compare.ts';
import { explainerOfSplit } from '../src/questions/explain/explain.ts';
import type { Solution } from '../src/questions/solve.ts';
import { readOwners } from '../src/read/owners.ts';
import { readGame } from '../src/read/read-game.ts';
import { answerSections } from '../src/report/answer-sections.ts';
import type { Sections } from '../src/report/document.ts';
import { paragraphs } from '../src/report/markup.ts';
import { networkSections, ruleSections } from '../src/report/picture-sections.ts';
import { rivalsOf } from '../src/report/report.ts';
import { type RuleName, ruleNamed } from '../src/rules/rules.ts';
import { solveCsv } from '../src/write/csv.ts';
import { jsonLines } from '../src/write/json.ts';
import type { Input } from './input.ts';
import { checkSheet, type Sheet, sheetOf } from './sheet.ts';

export interface Question {
  readonly given: Input;
  /** Changes whenever the input does. */
  readonly version: number;
  readonly rule: RuleName;
  /** The number of the player to explain. */
  readonly player?: number;
}

export type Task = keyof Tasks;

export interface Request {
  readonly task: Task;
  readonly question: Question;
}

export type Reply = { progress: Progress } | { result: unknown } | { failure: string; line?: number | undefined };

interface Known {
  readonly version: number;
  readonly game: Game;
  readonly rules: SideBySide;
  readonly explainers: Partial<Record<RuleName, ReturnType<typeof explainerOfSplit>>>;
}

export class Tasks {
  private known: Known | undefined;

  constructor(private readonly onProgress: OnProgress) {}

  async read(question: Question): Promise<Sheet | undefined> {
    return sheetOf((await this.load(question)).game);
  }

  async answer(question: Question): Promise<Sections> {
    return answerSections(...(await this.solved(question)), question.given.name);
  }

  async network(question: Question): Promise<Sections> {
    return networkSections(...(await this.solved(question)));
  }

  async rules(question: Question): Promise<Sections> {
    const { game, rules } = await this.load(question);
    return ruleSections(game, rivalsOf(rules, question.rule));
  }

  /** As markup. */
  async explain(question: Question): Promise<string> {
    const { rule, player = 0 } = question;
    const { game, rules, explainers } = await this.load(question);
    explainers[rule] ??= explainerOfSplit(game, ruleNamed(rule), rules.request, rules.split(rule));
    return paragraphs(explainers[rule](player).sentences).source;
  }

  async csv(question: Question): Promise<Blob> {
    return fileOf(solveCsv(...(await this.solved(question)), {}));
  }

  async json(question: Question): Promise<Blob> {
    const [, solution] = await this.solved(question);
    return fileOf(jsonLines(solution));
  }

  private async load({ given, version }: Question): Promise<Known> {
    if (this.known?.version !== version) {
      const { onProgress } = this;
      const game = await gameOf(given, onProgress);
      this.known = { version, game, rules: new SideBySide(game, { onProgress }), explainers: {} };
    }
    return this.known;
  }

  private async solved(question: Question): Promise<[Game, Solution]> {
    const { game, rules } = await this.load(question);
    return [game, rules.solution(question.rule)];
  }
}

async function contentOf({ bytes, text = '' }: Input): Promise<ArrayBuffer | string> {
  return bytes?.arrayBuffer() ?? text;
}

async function gameOf(given: Input, onProgress: OnProgress): Promise<Game> {
  const { name, text, sheet, options, owners } = given;
  if (sheet) checkSheet(sheet);
  if (name === undefined && !text?.trim()) throw new InputError('Type or paste a game here, or open a file.');
  const game = await readGame(await contentOf(given), { ...options, name });
  if (!owners) return game;
  try {
    if (game.kind !== 'matching') throw new InputError('--owners is for graphs, and this game is a table. Remove it.');
    return ownerGameFromRows(game, await readOwners(await contentOf(owners), game.players), 'line', { onProgress });
  } catch (error) {
    // Its line is not one of the game's text.
    throw error instanceof InputError ? new InputError(`${owners.name}: ${error.message}`) : error;
  }
}

function fileOf(lines: Iterable<string>): Blob {
  return new Blob(Array.from(lines, (line) => `${line}\n`));
}
