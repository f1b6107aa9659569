// The input: examples, files, the text and the table. Whatever replaces the user's input can be taken back.

import { option, worded } from '../src/mention.ts';
import { picked } from '../src/options.ts';
import { COMPARE_OPTIONS } from '../src/questions/options.ts';
import { asLabel, REPORT_OPTIONS } from '../src/write/options.ts';
import { type Asked, type AskedField, OWN_SPLIT } from './asked.ts';
import { byId, element } from './dom.ts';
import { EXAMPLES } from './examples.ts';
import { History, remember, remembered } from './history.ts';
import { type Input, inputOfFile } from './input.ts';
import type { Linked } from './link.ts';
import { OptionFields } from './option-fields.ts';
import type { RuleFields } from './rule-fields.ts';
import { type Read, type Sheet, sheetBehind, textOf } from './sheet.ts';
import { SheetEditor } from './sheet-editor.ts';

/** The content of each example, put here by the build. */
declare const EXAMPLE_TEXTS: readonly string[];

const EXAMPLE_INPUTS: readonly Input[] = EXAMPLES.map(({ name, options = {} }, i) => ({
  name,
  text: EXAMPLE_TEXTS[i],
  options,
}));

const DEFAULT_ASKED: Asked = { rule: 'nucleon' };

/** What made the latest input. */
type Origin = 'loaded' | 'text' | 'sheet';

export class InputPanel {
  private given = EXAMPLE_INPUTS[0];
  /** Of the present input, once it has been read. */
  private read: Read = {};
  /** Those that the first edit of the table on show puts in place of the file's. */
  private sheetOptions: Input['options'] | undefined;
  /** The title and the like that an example has taken over from a game of the user's. */
  private borrowed: Partial<Asked> = {};
  private wantsFocus = false;
  private origin: Origin = 'loaded';
  /** Whether the table on show is still that of an earlier input. */
  private awaitsSheet = true;
  private readonly history = new History();
  private readonly text = byId<HTMLTextAreaElement>('text');
  private readonly example = byId<HTMLSelectElement>('example');
  private readonly tableView = byId<HTMLInputElement>('as-table');
  private readonly textView = byId<HTMLInputElement>('as-text');
  private readonly editor = new SheetEditor(
    byId('sheet'),
    (sheet, isLoss) => this.editSheet(sheet, isLoss),
    (message) => this.showError(message),
  );
  private readonly fields = new OptionFields((options) => this.change({ ...this.given, options }, this.origin));

  /** `typing` says that more changes are likely to follow at once. */
  constructor(
    private readonly rules: RuleFields,
    private readonly onChange: (given: Input, typing: boolean) => void,
  ) {
    const kept = remembered();
    this.given = kept?.given ?? this.given;
    rules.show(kept?.asked ?? DEFAULT_ASKED);
    this.example.append(new Option('Choose an example…', ''), ...EXAMPLES.map(({ title }) => new Option(title)));
    this.example.options[0].disabled = true;
    this.example.addEventListener('change', () => {
      const chosen = this.example.selectedIndex - 1;
      const kept = picked(rules.read(), { ...REPORT_OPTIONS, rules: COMPARE_OPTIONS.rules }) as Partial<Asked>;
      if (!this.isReady) this.borrowed = kept;
      this.replace(EXAMPLE_INPUTS[chosen], { ...kept, rule: EXAMPLES[chosen].rule ?? DEFAULT_ASKED.rule });
    });
    this.text.addEventListener('input', () => this.editText());
    this.text.addEventListener('beforeinput', () => this.keepBeforeLoss());
    for (const radio of [this.tableView, this.textView]) radio.addEventListener('change', () => this.showView());
    byId('back').addEventListener('click', () => this.goBack());
    document.addEventListener('paste', (event) => this.takeRows(event));
    this.takeFiles();
  }

  start(): void {
    this.load(this.given);
  }

  startBlank(given: Input, rule: Asked['rule']): void {
    this.wantsFocus = true;
    const { rules } = this.rules.read();
    this.replace(given, { rule, ...(rules !== undefined && { rules }) });
  }

  /** Without `asked`, the new game is asked what the old one was. */
  replace(given: Input, asked?: Asked): void {
    this.keep();
    this.load(given, asked);
  }

  /** For a link. A workbook goes as the cells that were read from it, which leaves its other sheets at home. */
  asText(): Linked {
    const { sheet, options = {}, plain } = this.read;
    const typed = this.given.text === undefined && (sheet ? { text: textOf(sheet), options } : plain);
    return { given: typed || this.given, asked: this.rules.read() };
  }

  /** Takes what was learnt from reading the game, which is nothing if it could not be read. */
  showSheet(read: Read): void {
    this.read = read;
    if (!this.awaitsSheet) return;
    // A file is shown as it was read. Cells that were typed are shown as they were typed.
    const isRead = read.sheet && (this.given.name !== undefined || this.given.owners);
    const typed = isRead ? undefined : structuredClone(sheetBehind(this.given));
    const sheet = typed ?? read.sheet;
    this.sheetOptions = typed ? undefined : read.options;
    this.awaitsSheet = !sheet;
    if (sheet) this.editor.show(sheet);
    byId('sheet').inert = !sheet;
    this.tableView.disabled = !sheet;
    this.tableView.checked = sheet !== undefined && (this.origin === 'loaded' || this.tableView.checked);
    this.textView.checked = !this.tableView.checked;
    this.showView();
    if (this.wantsFocus) this.editor.focusBlank();
    this.wantsFocus = false;
  }

  markNext(coalitions: readonly string[][]): void {
    this.editor.markNext(coalitions);
  }

  /** An empty message clears the last. */
  showError(message: string, line?: number): void {
    const jump = element('button', { type: 'button', className: 'plain' }, `Go to line ${line}`);
    jump.addEventListener('click', () => this.selectLine(line ?? 1));
    const goOn = element('button', { type: 'button', className: 'plain' }, 'Solve with what is there');
    goOn.addEventListener('click', () => {
      const options = { ...this.given.options, missing: 'ignore' } as const;
      this.fields.show(options);
      this.change({ ...this.given, options }, this.origin);
    });
    const isInSheet = this.tableView.checked && sheetBehind(this.given) !== undefined;
    const canJump = line !== undefined && this.given.text !== undefined && !this.tableView.checked;
    // The table has no line numbers. Its row is marked instead. Its header can be changed only in the text.
    const words = isInSheet
      ? message.replace(/^line \d+:/, line === 1 ? 'Under “Text”:' : 'In the marked row:')
      : message;
    byId('error').replaceChildren(
      ...(message ? [worded(words, asLabel)] : []),
      ...(canJump ? [' ', jump] : []),
      ...(message.includes(option('missing', 'ignore')) ? [' ', goOn] : []),
    );
    this.text.ariaInvalid = String(message !== '');
    this.editor.markLine(isInSheet ? line : undefined);
    this.fields.offer(isInSheet ? message.replace(option('missing', 'ignore'), '') : message);
  }

  /** Several lines, as from a spreadsheet, are a game of their own. A cell takes what fits before this is asked. */
  private takeRows(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const isForField = (event.target as Element).closest?.('textarea, dialog, #asked, #deals');
    if (event.defaultPrevented || isForField || !text.trim().includes('\n')) return;
    event.preventDefault();
    this.replaceData({ text, options: {} });
  }

  /**
   * Options, a title and amounts belong to one game. Only a title or the like that the user has set while an example or
   * nothing was on show is meant for the game that comes next.
   */
  private replaceData(given: Input): void {
    const { isReady, shownExample, borrowed } = this;
    const asked = this.rules.read();
    const isMeant = (field: AskedField): boolean =>
      ['rule', 'rules'].includes(field) || (isReady && field in REPORT_OPTIONS && asked[field] !== borrowed[field]);
    const kept = Object.fromEntries(Object.entries(asked).filter(([field]) => isMeant(field as AskedField)));
    // The rule of a repair makes no sense without the split that it repaired.
    const { rule } = asked.near === OWN_SPLIT && asked.rule === 'nearest-stable' ? DEFAULT_ASKED : asked;
    const cost = (isReady && !shownExample?.options.cost && this.given.options.cost) || undefined;
    this.replace({ ...given, options: { cost } }, { ...kept, rule });
    this.borrowed = {};
  }

  private get shownExample(): Input | undefined {
    const { text, name, bytes } = this.given;
    return EXAMPLE_INPUTS.find((example) => !bytes && example.name === name && example.text === text);
  }

  /** Whether no game of the user's is on show. */
  private get isReady(): boolean {
    return this.shownExample !== undefined || this.given.text?.trim() === '';
  }

  private takeFiles(): void {
    const chooser = byId<HTMLInputElement>('file');
    const asGame = (given: Input): void => this.replaceData(given);
    const asOwners = (owners?: Input): void => this.change({ ...this.given, sheet: undefined, owners }, 'loaded');
    const choose = (take: (given: Input) => void): void => {
      chooser.value = '';
      chooser.onchange = () => this.open([...(chooser.files ?? [])], take);
      chooser.click();
    };
    byId('open').addEventListener('click', () => choose(asGame));
    byId('owners').addEventListener('click', () => (this.given.owners ? asOwners() : choose(asOwners)));
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dragging', type === 'dragover');
        if (type === 'drop') this.open([...event.dataTransfer.files], asGame);
      });
    }
  }

  private open(files: readonly File[], take: (given: Input) => void): void {
    if (files.length > 1) this.showError('A game is one file. Drop one at a time.');
    if (files.length !== 1) return;
    inputOfFile(files[0]).then(take, (error: Error) =>
      this.showError(`Cannot open ${files[0].name}: ${error.message}`),
    );
  }

  /** Undefined for an empty text, and for an example, which can be had again. */
  private present(): Linked | undefined {
    const isWorthless = EXAMPLE_INPUTS.includes(this.given) || this.given.text === '';
    return isWorthless ? undefined : { given: this.given, asked: this.rules.read() };
  }

  private keep(): void {
    const present = this.present();
    if (present) this.history.keep(present);
  }

  /** Typing or pasting over a line or more of the text. */
  private keepBeforeLoss(): void {
    const { value, selectionStart, selectionEnd } = this.text;
    const lost = value.slice(selectionStart, selectionEnd);
    if (this.origin === 'text' && (lost.includes('\n') || lost === value)) this.keep();
  }

  private goBack(): void {
    const last = this.history.back(this.present());
    if (last) this.load(last.given, last.asked);
    if (this.history.isEmpty) this.example.focus();
  }

  private load(given: Input, asked?: Asked): void {
    if (asked) this.rules.show(asked);
    this.text.value = given.text ?? '';
    this.text.placeholder =
      given.text === undefined
        ? `${given.name} is loaded, but cannot be edited here.`
        : 'One pair on each line:\nAnn,Bo,5\n\nOr one coalition on each line:\nAnn+Bo,5';
    this.fields.show(given.options);
    this.change(given, 'loaded');
  }

  private editText(): void {
    if (this.origin !== 'text') this.keep();
    this.change({ text: this.text.value, options: this.given.options, owners: this.given.owners }, 'text');
  }

  /** The table writes a text of its own, to which the options for the old text's layout do not apply. */
  private editSheet(sheet: Sheet, isLoss: boolean): void {
    if (this.origin !== 'sheet' || isLoss) this.keep();
    const options = this.sheetOptions ?? this.given.options;
    this.sheetOptions = undefined;
    this.text.value = textOf(sheet);
    this.fields.show(options);
    this.change({ text: this.text.value, sheet: structuredClone(sheet), options }, 'sheet');
  }

  private change(given: Input, origin: Origin): void {
    [this.given, this.origin, this.read] = [given, origin, {}];
    this.awaitsSheet = origin !== 'sheet';
    byId('sheet').inert = this.awaitsSheet;
    this.example.selectedIndex = EXAMPLE_INPUTS.indexOf(given) + 1;
    this.editor.nameValues(given.options.cost ? 'Cost' : 'Value');
    byId('back').hidden = this.history.isEmpty;
    byId('owners').textContent = given.owners ? `Remove ${given.owners.name}` : 'Choose a file…';
    remember(given);
    this.onChange(given, origin !== 'loaded');
  }

  private showView(): void {
    byId('sheet').hidden = !this.tableView.checked;
    this.text.hidden = this.tableView.checked;
  }

  private selectLine(line: number): void {
    const lines = this.text.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    this.text.focus();
    this.text.setSelectionRange(start, start + (lines[line - 1] ?? '').length);
    this.text.scrollTop = ((line - 3) / lines.length) * this.text.scrollHeight;
  }
}
