// What a worker can be asked. It keeps the last game and its results, so that further tasks on them are quick.

import { InputError } from '../src/errors.ts';
import type { Game } from '../src/games/kinds.ts';
import { ownerGameFromRows } from '../src/games/owners.ts';
import type { OnProgress, Progress } from '../src/progress.ts';
import { rulesToCompare, SideBySide } from '../src/questions/compare.ts';
import { explainerOfSplit } from '../src/questions/explain/explain.ts';
import type { RuleOptions } from '../src/questions/route.ts';
import type { Solution } from '../src/questions/solve.ts';
import { readOwners } from '../src/read/owners.ts';
import { readPayoffs } from '../src/read/payoffs.ts';
import { readGame } from '../src/read/read-game.ts';
import { answerSections } from '../src/report/answer-sections.ts';
import type { Sections } from '../src/report/document.ts';
import { paragraphs } from '../src/report/markup.ts';
import { networkSections, ruleSections } from '../src/report/picture-sections.ts';
import { type RuleName, ruleNamed } from '../src/rules/rules.ts';
import { quote } from '../src/text.ts';
import { solveCsv } from '../src/write/csv.ts';
import { jsonLines } from '../src/write/json.ts';
import type { Input } from './input.ts';
import type { Asked } from './rule-fields.ts';
import { checkSheet, type Sheet, sheetOf } from './sheet.ts';

export interface Question {
  readonly given: Input;
  /** Changes whenever the input does. */
  readonly version: number;
  readonly asked: Asked;
  /** The number of the player to explain. */
  readonly player?: number;
}

export type Task = keyof Tasks;

export interface Request {
  readonly task: Task;
  readonly question: Question;
}

export type Reply = { progress: Progress } | { result: unknown } | { failure: string; line?: number | undefined };

/** The results under one setting of the rules' options. */
interface Known {
  readonly setting: string;
  readonly rules: SideBySide;
  readonly explainers: Partial<Record<RuleName, ReturnType<typeof explainerOfSplit>>>;
}

export class Tasks {
  private loaded: { readonly version: number; readonly game: Game } | undefined;
  private known: Known | undefined;

  constructor(private readonly onProgress: OnProgress) {}

  async read(question: Question): Promise<Sheet | undefined> {
    return sheetOf(await this.load(question));
  }

  async answer(question: Question): Promise<Sections> {
    return answerSections(...(await this.solved(question)), question.given.name);
  }

  async network(question: Question): Promise<Sections> {
    return networkSections(...(await this.solved(question)));
  }

  async rules(question: Question): Promise<Sections> {
    const [{ rules }, { rule }] = [await this.results(question), question.asked];
    return ruleSections(rules.game, rules.rivals(rulesToCompare({}, [rule]), rule));
  }

  /** As markup. */
  async explain(question: Question): Promise<string> {
    const [{ rules, explainers }, { rule }] = [await this.results(question), question.asked];
    explainers[rule] ??= explainerOfSplit(rules.game, ruleNamed(rule), rules.request, rules.split(rule));
    return paragraphs(explainers[rule](question.player ?? 0).sentences).source;
  }

  async csv(question: Question): Promise<Blob> {
    return fileOf(solveCsv(...(await this.solved(question)), {}));
  }

  async json(question: Question): Promise<Blob> {
    const [, solution] = await this.solved(question);
    return fileOf(jsonLines(solution));
  }

  private async load({ given, version }: Question): Promise<Game> {
    if (this.loaded?.version !== version) this.loaded = { version, game: await gameOf(given, this.onProgress) };
    return this.loaded.game;
  }

  private async results(question: Question): Promise<Known> {
    const game = await this.load(question);
    const setting = JSON.stringify({ ...question.asked, rule: undefined, version: question.version });
    if (this.known?.setting !== setting) {
      const options = { ...(await ruleOptionsOf(game, question)), onProgress: this.onProgress };
      this.known = { setting, rules: new SideBySide(game, options), explainers: {} };
    }
    return this.known;
  }

  private async solved(question: Question): Promise<[Game, Solution]> {
    const { rules } = await this.results(question);
    return [rules.game, rules.solution(question.asked.rule)];
  }
}

async function ruleOptionsOf({ players }: Game, { asked, given }: Question): Promise<RuleOptions> {
  const { key, near, split, samples, seed } = asked;
  const amounts = (text: string, label: string): ReturnType<typeof readPayoffs> =>
    labelled(label, () => readPayoffs(text, players, { decimal: given.options.decimal }));
  const whole = (text = ''): number | undefined => {
    if (!/^\s*\d{0,15}\s*$/.test(text))
      throw new InputError(`${quote(text)} is no whole number. Type one, as in 1000.`);
    return text.trim() ? Number(text) : undefined;
  };
  if (split?.trim() === '') throw new InputError('Type or paste your own split above.');
  return {
    key: key?.trim() ? await amounts(key, 'The key') : undefined,
    near: split ? await amounts(split, 'My own split') : (near as RuleName | undefined),
    samples: whole(samples),
    seed: whole(seed),
  };
}

/** Says which input a message is about, since its line is not one of the game's text. */
async function labelled<Result>(label: string | undefined, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}

async function contentOf({ bytes, text = '' }: Input): Promise<ArrayBuffer | string> {
  return bytes?.arrayBuffer() ?? text;
}

async function gameOf(given: Input, onProgress: OnProgress): Promise<Game> {
  const { name, text, sheet, options, owners } = given;
  if (sheet) checkSheet(sheet);
  if (name === undefined && !text?.trim()) throw new InputError('Type or paste a game here, or open a file.');
  const game = await readGame(await contentOf(given), { ...options, name, onProgress });
  if (!owners) return game;
  return labelled(owners.name, async () => {
    if (game.kind !== 'matching') throw new InputError('--owners is for graphs, and this game is a table. Remove it.');
    const warnings: string[] = [];
    const rows = await readOwners(await contentOf(owners), game.players, {}, warnings);
    return ownerGameFromRows(game, rows, 'line', { onProgress, warnings });
  });
}

function fileOf(lines: Iterable<string>): Blob {
  return new Blob(Array.from(lines, (line) => `${line}\n`));
}
