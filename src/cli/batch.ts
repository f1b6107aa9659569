// Many commands in one process: a request on each line of standard input, and its answer on a line of the output.

import { ensure, InputError } from '../errors.ts';
import type { Game } from '../games/kinds.ts';
import { TableGame } from '../games/table/game.ts';
import { asFlag, asKeyword, type Wording } from '../mention.ts';
import type { Progress } from '../progress.ts';
import { counted, printable } from '../text.ts';
import { failureOf } from './failure.ts';
import { chunks, isOpenAs, isStream, standardInput, writeLineNow, writeStandardOutput } from './files.ts';
import type { InputFlags } from './input.ts';
import { type Content, isWorkbookPath } from './output.ts';
import { makeProgram, runProgram } from './program.ts';
import type { Caller } from './remote-function.ts';
import { fieldsOf, idOf, linesIn, type Request, requestOf } from './request.ts';
import { PROCESS, type Shown, type Surroundings } from './surroundings.ts';
import { tuneCompiler } from './v8.ts';

const PROGRESS_MILLISECONDS = 100;

/** The process whose end is also that of this one. */
let parent: { readonly id: number; readonly isDirect: boolean } | undefined;
/** The last answer, for a request to show it. */
let last: Shown | undefined;

function endIfOrphaned(): void {
  try {
    // A parent that has ended can still be signalled until it is reaped, but this process has another by then.
    if (parent?.isDirect && process.ppid !== parent.id) process.exit(1);
    if (parent) process.kill(parent.id, 0);
  } catch {
    process.exit(1);
  }
}

/** The surroundings of one request, which keep what its command has to say. */
class Exchange implements Surroundings {
  readonly isTerminal = false;
  readonly height = Infinity;
  readonly holdsData = PROCESS.holdsData;
  /** The pieces of the result's JSON. They are made as they are written, as together they may fill a gigabyte. */
  result: Iterable<string> = ['null'];
  exit = 0;
  error = '';
  readonly warnings: string[] = [];
  writesJson = false;
  private help = '';

  shown: Shown | undefined;

  constructor(
    private readonly request: Request,
    private readonly caller: Caller,
  ) {}

  async given(flags: InputFlags): Promise<Game | undefined> {
    const { function: described } = this.request;
    return described === undefined
      ? undefined
      : (await import('./remote-function.ts')).remoteGame(described, flags, this.caller);
  }

  keep(shown: Shown): void {
    this.shown = shown;
  }

  get wording(): Wording {
    return this.request.keywords ? asKeyword : asFlag;
  }

  async read(path: string, mayBeVector: boolean): Promise<Uint8Array> {
    const text = this.request.files.get(path);
    if (text !== undefined) return Buffer.from(text);
    if (path === '-' || isOpenAs(path, 0)) {
      throw new InputError('standard input holds the requests. Put the text in "files", or name a file on disk.');
    }
    return PROCESS.read(path, mayBeVector);
  }

  exists(path: string): boolean {
    return this.request.files.has(path) || PROCESS.exists(path);
  }

  adopt(game: Game, isScenario = false): Game {
    const names = isScenario ? this.request.thenNames : this.request.names;
    if (!names) return game;
    if (!(game instanceof TableGame && game.players.every((name, player) => name === String(player + 1)))) {
      throw new InputError('"names" is for a bare vector, whose players are 1 to n. Leave it out.');
    }
    if (names.length === game.players.length) return game.renamed(names);
    const sizes = `${counted(names.length, 'name')} for ${counted(game.players.length, 'player')}`;
    throw new InputError(`"names" has ${sizes}. Give one for each.`);
  }

  checkOutput(path: string, inputPaths: readonly string[], isResult = true): void {
    if (isOpenAs(path, 0) || isOpenAs(path, 1)) {
      throw new InputError(`cannot write ${printable(path)}: it holds the requests or the answers. Name a file.`);
    }
    PROCESS.checkOutput(path, inputPaths);
    // A pipe that nobody reads would hold up this request and all that follow.
    if (isStream(path)) throw new InputError(`cannot write ${printable(path)}: it is a pipe or a device. Name a file.`);
    if (isResult && this.writesJson && isWorkbookPath(path)) {
      throw new InputError(`cannot write ${printable(path)}: a request's result is JSON. Run the command by itself.`);
    }
  }

  async write(content: Content, path: string | undefined): Promise<void> {
    if (path !== undefined) return PROCESS.write(content, path);
    ensure(!(content instanceof Uint8Array), 'a workbook has no file');
    this.result = this.writesJson ? unindented(content) : asJsonText(chunks(content));
  }

  inform(text: string): void {
    this.help += text;
    this.result = asJsonText([this.help]);
  }

  complain(text: string): void {
    this.error += text;
  }

  warn(warning: string): void {
    this.warnings.push(warning);
  }

  startProgress(): ReturnType<Surroundings['startProgress']> {
    let due = Date.now() + PROGRESS_MILLISECONDS;
    const show = (progress: Progress): void => {
      if (Date.now() < due) return;
      due = Date.now() + PROGRESS_MILLISECONDS;
      endIfOrphaned();
      if (this.request.progress) this.caller.tell({ progress });
    };
    return { show, clear: () => {} };
  }

  setExitCode(code: number): void {
    this.exit = code;
  }
}

/** Ends when the input does, or when nobody reads the answers any more. */
export async function serveBatch(parentId: number | undefined): Promise<void> {
  parent = parentId === undefined ? undefined : { id: parentId, isDirect: process.ppid === parentId };
  await tuneCompiler();
  const lines = linesIn(standardInput());
  for (const line of lines) {
    if (!(await writeStandardOutput(await answerTo(line, lines)))) return;
  }
}

async function answerTo(line: Buffer | undefined, lines: Iterator<Buffer | undefined>): Promise<Iterable<string>> {
  let id = 'null';
  try {
    const fields = fieldsOf(line);
    if (!fields) return [];
    id = idOf(fields);
    const listen: Caller['listen'] = () => {
      const { value, done } = lines.next();
      if (done) throw new InputError('the input ended before the values came.');
      return fieldsOf(value) ?? listen();
    };
    const tell = (fields: object): void => writeLineNow(`{"id": ${id}, ${printable(JSON.stringify(fields)).slice(1)}`);
    return answerOf(id, await serve(requestOf(fields), { tell, listen }));
  } catch (error) {
    return [failedAnswer(id, error)];
  }
}

async function serve(request: Request, caller: Caller): Promise<Exchange> {
  const exchange = new Exchange(request, caller);
  const [name, ...rest] = request.args;
  if (name !== undefined) {
    last = undefined;
    const program = makeProgram(exchange, name);
    const command = program.commands.find((command) => command.name() === name);
    exchange.writesJson = command?.options.some(({ long }) => long === '--json') ?? false;
    // At the end, it would be taken for a path after `--`, or for the value of an option that lacks one.
    await runProgram(program, exchange.writesJson ? [name, '--json', ...rest] : request.args, exchange);
    last = exchange.shown;
  }
  if (!request.show || exchange.error) return exchange;
  if (!last)
    throw new InputError(
      '"show" is for solve, compare, core, check, whatif and sensitivity, or for the request after one of them.',
    );
  exchange.result = asJsonText([await last(request.show)]);
  return exchange;
}

/** The line of an answer, in chunks. If its result fails to be made after the first has gone out, it is cut short. */
function* answerOf(id: string, exchange: Exchange): Iterable<string> {
  let isBegun = false;
  try {
    for (const chunk of chunks(piecesOf(id, exchange), '')) {
      isBegun = true;
      yield chunk;
    }
  } catch (error) {
    if (isBegun) PROCESS.complain(failureOf(error).message);
    yield isBegun ? '\n' : failedAnswer(id, error);
  }
}

function* piecesOf(id: string, { exit, result, error, warnings }: Exchange): Iterable<string> {
  yield `{"id": ${id}, "exit": ${exit}, `;
  if (error) yield errorField(error);
  else {
    yield '"result": ';
    yield* result;
  }
  yield warnings.length > 0 ? `, "warnings": ${printable(JSON.stringify(warnings))}}\n` : '}\n';
}

function failedAnswer(id: string, error: unknown): string {
  const { code, message } = failureOf(error);
  return `{"id": ${id}, "exit": ${code}, ${errorField(message)}}\n`;
}

function errorField(message: string): string {
  return `"error": ${printable(JSON.stringify(message.replace(/^error: /, '').trim()))}`;
}

function* unindented(lines: Iterable<string>): Iterable<string> {
  for (const line of lines) yield line.trimStart();
}

function* asJsonText(pieces: Iterable<string>): Iterable<string> {
  yield '"';
  for (const piece of pieces) yield printable(JSON.stringify(piece).slice(1, -1));
  yield '"';
}
