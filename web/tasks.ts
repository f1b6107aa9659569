// What a worker can be asked. It keeps the last game and its results, so that further tasks on them are quick.

import { InputError } from '../src/errors.ts';
import type { Game } from '../src/games/kinds.ts';
import { WORDING, worded } from '../src/mention.ts';
import { picked } from '../src/options.ts';
import type { OnProgress, Progress } from '../src/progress.ts';
import { proofLimitOf } from '../src/prove/reach.ts';
import { SideBySide } from '../src/questions/compare.ts';
import { explainerOfSplit } from '../src/questions/explain/explain.ts';
import { nextCoalitions } from '../src/questions/next.ts';
import { RULE_OPTIONS, type RuleOptions } from '../src/questions/options.ts';
import { type Solution, withRounded } from '../src/questions/solve.ts';
import type { WhatifOptions } from '../src/questions/whatif.ts';
import { readOwnerGame } from '../src/read/owners.ts';
import { answerSections } from '../src/report/answer-sections.ts';
import { sensitivitySections, whatifSections } from '../src/report/deal-sections.ts';
import type { Sections } from '../src/report/document.ts';
import type { Presentation } from '../src/report/format.ts';
import { html, paragraphs } from '../src/report/markup.ts';
import { networkSections, ruleSections } from '../src/report/picture-sections.ts';
import { proofSections } from '../src/report/proof-sections.ts';
import { reasonSections, reasonsApart, styleBeside } from '../src/report/reason-sections.ts';
import { reportSheets } from '../src/report/report.ts';
import { chosenSolution, type Reported, type ReportOptions, reportedOf } from '../src/report/reported.ts';
import { RULES, type RuleName, ruleNamed, rulesFor } from '../src/rules/rules.ts';
import { solveCsv } from '../src/write/csv.ts';
import { jsonLines } from '../src/write/json.ts';
import { asLabel } from '../src/write/options.ts';
import { proofFile } from '../src/write/proof.ts';
import { workbook } from '../src/write/workbook.ts';
import {
  type Asked,
  changesIn,
  labelled,
  OWN_SPLIT,
  ownSplit,
  presentationOf,
  repairing,
  ruleOptionsOf,
  rulesIn,
} from './asked.ts';
import type { Outline } from './deal-fields.ts';
import type { Input } from './input.ts';
import { OwnSplits, type OwnVerdict } from './own-split.ts';
import { asPlainText, contentOf, readInput } from './read-input.ts';
import { type Read, sheetOf } from './sheet.ts';

export type ProofForm = 'json' | 'xlsx';

export interface Question {
  readonly given: Input;
  /** Changes whenever the input does. */
  readonly version: number;
  readonly asked: Asked;
  /** The number of the player to explain. */
  readonly player?: number;
  readonly proofForm?: ProofForm;
}

export type Task = keyof Tasks;

export interface Request {
  readonly task: Task;
  readonly question: Question;
}

export type Reply = { progress: Progress } | { result: unknown } | { failure: string; line?: number | undefined };

interface Loaded {
  readonly version: number;
  readonly game: Game;
  readonly own: OwnSplits;
}

/** The results under one setting of the rules' options. */
interface Known {
  readonly setting: string;
  readonly options: RuleOptions;
  readonly rules: SideBySide;
  /** By the rule, and whether groups go apart. */
  readonly solutions: Record<string, Solution>;
  /** By the rule and the looks. */
  readonly explainers: Record<string, ReturnType<typeof explainerOfSplit>>;
}

const NOT_APART = html`<p class="note">This check is of all together. It does not let groups go apart.</p>`;

export class Tasks {
  private loaded: Loaded | undefined;
  private known: Known | undefined;

  constructor(private readonly onProgress: OnProgress) {}

  async read(question: Question): Promise<Read> {
    const { game } = await this.load(question);
    const read = sheetOf(game, question.given.options);
    return read.sheet ? read : { plain: await asPlainText(question.given, game) };
  }

  async outline(question: Question): Promise<Outline> {
    const { game } = await this.load(question);
    return { names: game.players.slice(0, 2), hasEstimates: ['table', 'model'].includes(game.family) };
  }

  /** Of the user's own split. A mistake in it is no failure: the game still has its answer. */
  async check(question: Question): Promise<OwnVerdict> {
    const [{ game, own }, { given, asked }] = [await this.load(question), question];
    try {
      // Since the repair, the game or the decimals may have changed.
      const isRepaired = asked.unrepaired !== undefined && (await this.repair(question)) === asked.split;
      const unrepaired = isRepaired ? await ownSplit(game, given.options, asked.unrepaired) : undefined;
      const verdict = own.verdictOn(await ownSplit(game, given.options, asked.split), unrepaired, looksOf(question));
      return asked.apart ? { ...verdict, markup: NOT_APART.source + verdict.markup } : verdict;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { markup: html`<p class="alert">${worded(error.text, asLabel)}</p>`.source };
    }
  }

  /** The text that takes the place of the user's own split. */
  async repair(question: Question): Promise<string> {
    const { own } = await this.load(question);
    const { rules } = await this.results({ ...question, asked: repairing(question.asked) });
    return own.repaired(rules.solution('nearest-stable'), looksOf(question));
  }

  async answer(question: Question): Promise<Sections> {
    return answerSections(await this.reported(question));
  }

  /** Of a table that is half filled in: the coalitions to fill in next. */
  async next(question: Question): Promise<string[][]> {
    const [{ game }, { rule }] = [await this.load(question), question.asked];
    return game.lacksValues && ruleNamed(rule).needs === 'search' ? nextCoalitions(game, { rule }) : [];
  }

  async network(question: Question): Promise<Sections> {
    return networkSections(await this.reported(question));
  }

  async reasons(question: Question): Promise<Sections> {
    const [{ rules }, reported] = [await this.results(question), await this.reported(question)];
    return { ...reasonSections(rules, reported), ...proofSections(reported) };
  }

  async whatif(question: Question): Promise<Sections> {
    const [reported, changes] = [await this.reported(question), await this.changesOf(question)];
    return whatifSections({ ...reported, options: { ...reported.options, ...changes } });
  }

  async sensitivity(question: Question): Promise<Sections> {
    return sensitivitySections(await this.reported(question));
  }

  async rules(question: Question): Promise<Sections> {
    const [{ rules }, reported, { asked }] = [await this.results(question), await this.reported(question), question];
    if (reported.isApart) return {};
    return ruleSections(reported, rules.rivals([asked.rule, ...rivalsOf(rules.game, asked)], asked.rule));
  }

  async xlsx(question: Question): Promise<Blob> {
    const { rules } = await this.results(question);
    const options = { ...(await this.optionsOf(question)), ...(await this.changesOf(question)) };
    return new Blob([workbook(reportSheets(rules, { ...options, rules: rivalsOf(rules.game, question.asked) }))]);
  }

  /** As markup. */
  async explain(question: Question): Promise<string> {
    const [{ rules, explainers }, reported] = [await this.results(question), await this.reported(question)];
    const [{ game, rule }, { player = 0 }] = [reported, question];
    if (reported.isApart) return paragraphs(reasonsApart(reported)[player]).source;
    const key = JSON.stringify([rule.name, looksOf(question)]);
    explainers[key] ??= explainerOfSplit(
      { game, rule, request: rules.request, found: rules.split(rule.name) },
      styleBeside(reported),
    );
    return paragraphs(explainers[key](player).sentences).source;
  }

  async csv(question: Question): Promise<Blob> {
    const { game, solution } = await this.reported(question);
    return fileOf(solveCsv(game, solution, looksOf(question)));
  }

  async json(question: Question): Promise<Blob> {
    const { solution } = await this.reported(question);
    return fileOf(jsonLines(withRounded(solution, looksOf(question).round)));
  }

  /** The forms of proof that this answer has. */
  async proofForms(question: Question): Promise<ProofForm[]> {
    const { game, rule, isApart } = await this.reported(question);
    if (isApart) return [];
    return (['json', 'xlsx'] as const).filter((form) => !proofLimitOf(game, rule, form === 'xlsx'));
  }

  async proof(question: Question): Promise<Blob> {
    const [{ game }, { given, asked, proofForm = 'json' }] = [await this.load(question), question];
    const { maximize } = await ruleOptionsOf(game, given.options, asked);
    const { content } = proofFile(proofForm, game, { rule: asked.rule, maximize, onProgress: this.onProgress });
    return Array.isArray(content) ? fileOf(content) : new Blob([content]);
  }

  private async load({ given, version }: Question): Promise<Loaded> {
    if (this.loaded?.version !== version) {
      const game = await gameOf(given, this.onProgress);
      this.loaded = { version, game, own: new OwnSplits(game, this.onProgress) };
    }
    return this.loaded;
  }

  private async results(question: Question): Promise<Known> {
    const { game } = await this.load(question);
    const { given, version, asked } = question;
    const setting = JSON.stringify([
      version,
      picked(asked, RULE_OPTIONS),
      asked.near === OWN_SPLIT && (asked.unrepaired ?? asked.split),
    ]);
    if (this.known?.setting !== setting) {
      const options = {
        ...(await ruleOptionsOf(game, given.options, asked)),
        onProgress: this.onProgress,
        [WORDING]: asLabel,
      };
      this.known = { setting, options, rules: new SideBySide(game, options), solutions: {}, explainers: {} };
    }
    return this.known;
  }

  private async optionsOf(question: Question): Promise<ReportOptions> {
    const [{ options }, { rule, apart, by }] = [await this.results(question), question.asked];
    return { ...options, ...looksOf(question), rule, apart: apart !== undefined, by };
  }

  private async changesOf(question: Question): Promise<WhatifOptions> {
    const [{ game }, { given, asked }] = [await this.load(question), question];
    // The scenario is a text, also if the game is a sheet of a workbook.
    const input = { text: asked.scenario, options: { ...given.options, sheet: undefined }, owners: given.owners };
    const other =
      input.text === undefined ? undefined : await labelled('Another scenario', () => gameOf(input, this.onProgress));
    // biome-ignore lint/suspicious/noThenProperty: it is the option of `whatif`, and a game cannot be called.
    return { ...changesIn(other ?? game, given.options, asked), then: other };
  }

  private async reported(question: Question): Promise<Reported> {
    const [{ rules, solutions }, { rule, apart }] = [await this.results(question), question.asked];
    const [key, options] = [JSON.stringify([rule, apart]), await this.optionsOf(question)];
    solutions[key] ??= chosenSolution(rules, options);
    return reportedOf(rules.game, solutions[key], options);
  }
}

/** With every rule ticked, those for other kinds of game are not meant. */
function rivalsOf(game: Game, asked: Asked): readonly RuleName[] {
  return rulesIn(asked).length === RULES.length ? rulesFor(game) : rulesIn(asked);
}

function looksOf({ given, asked }: Question): Presentation {
  return presentationOf(given.name, asked);
}

async function gameOf(given: Input, onProgress: OnProgress): Promise<Game> {
  const { owners } = given;
  const game = await readInput(given, onProgress);
  if (!owners) return game;
  return labelled(owners.name, async () => readOwnerGame(game, await contentOf(owners), { onProgress }));
}

function fileOf(lines: Iterable<string>): Blob {
  return new Blob(Array.from(lines, (line) => `${line}\n`));
}
