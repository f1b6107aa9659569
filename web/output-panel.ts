// The answer. The chosen rule's split comes first; the network and the other rules follow, each in its own time.

import { worded } from '../src/mention.ts';
import { reportDocument, type Sections, SLOTS } from '../src/report/document.ts';
import { asLabel } from '../src/write/options.ts';
import { presentationOf, repairing } from './asked.ts';
import { fitDeals } from './deal-fields.ts';
import { byId, download, element, reveal } from './dom.ts';
import { Downloads } from './downloads.ts';
import { showExplanation } from './explanation.ts';
import { rememberAsked } from './history.ts';
import type { Input } from './input.ts';
import type { InputPanel } from './input-panel.ts';
import type { OwnVerdict } from './own-split.ts';
import type { RuleFields } from './rule-fields.ts';
import { Solver, Stopped } from './solver.ts';
import { Status } from './status.ts';
import type { ProofForm, Question } from './tasks.ts';

const TYPING_PAUSE_MILLISECONDS = 250;
/** Each is the ending of a file, and the button that saves it. */
const FORMS = ['csv', 'json', 'xlsx', 'html'] as const;
const PROOF_FORMS: readonly ProofForm[] = ['json', 'xlsx'];

export class OutputPanel {
  private readonly status = new Status();
  private readonly front = new Solver((progress) => this.status.advance(progress));
  /** Comparing all rules may take far longer than one, and must not hold up explanations and downloads. */
  private readonly back = new Solver((progress) => this.status.advance(progress));
  private readonly downloads = new Downloads();
  private question: Question = { given: { options: {} }, version: 0, asked: { rule: 'nucleon' } };
  /** What has arrived for the present question. */
  private sections: Sections = {};
  /** Whether the input has been read. What fails after that is no mistake in it. */
  private isRead = false;
  private wantsVerdictInView = false;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly input: Pick<InputPanel, 'showSheet' | 'showError' | 'markNext'>,
    private readonly fields: RuleFields,
  ) {
    byId('sections').append(...SLOTS.map((id) => element('section', { id })));
    byId('sections').addEventListener('click', ({ target }) => this.explain(target as Element));
    byId('cancel').addEventListener('click', () => this.cancel());
    byId('again').addEventListener('click', () => this.restart(0));
    byId('repair').addEventListener('click', () => this.repair().catch((error) => this.fail(error)));
    for (const form of FORMS) byId(form).addEventListener('click', () => this.save(form));
    for (const form of PROOF_FORMS) byId(`proof-${form}`).addEventListener('click', () => this.saveProof(form));
  }

  solve(given: Input, typing: boolean): void {
    this.question = { ...this.question, given, version: this.question.version + 1 };
    // The answer to a game that is being edited stays until the next one comes. That of another game would mislead.
    if (!typing) for (const slot of SLOTS) byId(slot).replaceChildren();
    this.ask(typing);
  }

  /** Answers what the fields now ask. */
  ask(typing: boolean): void {
    this.restart(typing ? TYPING_PAUSE_MILLISECONDS : 0);
  }

  private restart(delay: number): void {
    this.stop();
    this.question = { ...this.question, asked: this.fields.read() };
    rememberAsked(this.question.asked);
    this.showOwn(undefined);
    this.sections = {};
    this.isRead = false;
    for (const slot of SLOTS) byId(slot).className = 'stale';
    this.allowDownloads(false);
    byId('refusal').replaceChildren();
    this.status.working('Reading the game…');
    this.pause = setTimeout(() => this.run(this.question).catch((error) => this.fail(error)), delay);
  }

  private async run(question: Question): Promise<void> {
    const { front, back, input, status } = this;
    const read = await front.run('read', question).catch((error) => {
      input.showSheet({});
      throw error;
    });
    this.isRead = true;
    input.showSheet(read);
    input.showError('');
    input.markNext([]);
    fitDeals(await front.run('outline', question));
    status.working('Solving…');
    if (question.asked.split) this.showOwn(await front.run('check', question));
    if (this.wantsVerdictInView) reveal(byId('own-verdict'));
    this.wantsVerdictInView = false;
    this.show(await front.run('answer', question));
    this.allowDownloads(true);
    for (const form of await front.run('proofForms', question))
      byId<HTMLButtonElement>(`proof-${form}`).disabled = false;
    input.markNext(await front.run('next', question));
    status.working('Comparing the rules and drawing…');
    const later = [
      front.run('network', question),
      front.run('reasons', question),
      this.deal('whatif', question),
      this.deal('sensitivity', question),
      back.run('rules', question),
    ];
    await Promise.all(later.map(async (sections) => this.show(await sections)));
    this.settle();
    byId<HTMLButtonElement>('xlsx').disabled = false;
    status.done('Click a player to see the reasons for their amount.');
  }

  /** A mistake in its fields is told beside them, and leaves the rest of the answer as it is. */
  private async deal(task: 'whatif' | 'sensitivity', question: Question): Promise<Sections> {
    try {
      const sections = await this.back.run(task, question);
      byId(`${task}-error`).replaceChildren();
      return sections;
    } catch (error) {
      if (error instanceof Stopped) throw error;
      byId(`${task}-error`).textContent = worded((error as Error).message, asLabel);
      return { [task]: '' };
    }
  }

  private show(sections: Sections): void {
    Object.assign(this.sections, sections);
    for (const [slot, markup] of Object.entries(sections)) {
      Object.assign(byId(slot), { className: '', innerHTML: markup });
      // A report has no buttons. Here the names of the payoffs become some, which gives the keyboard a way to each player.
      if (slot !== 'answer' && slot !== 'players') continue;
      for (const name of byId(slot).querySelectorAll('th > [data-player]')) {
        name.append(element('button', { type: 'button', className: 'player' }, ...name.childNodes));
      }
    }
  }

  private showOwn(verdict: OwnVerdict | undefined): void {
    byId('own-verdict').innerHTML = verdict?.markup ?? '';
    Object.assign(byId('repair'), { hidden: !verdict?.repair, textContent: verdict?.repair });
  }

  /** The repaired split goes into the check, and becomes the answer, so that it can be explained and downloaded. */
  private async repair(): Promise<void> {
    const { asked } = this.question;
    this.stop();
    this.status.working('Repairing…');
    const split = await this.front.run('repair', this.question);
    this.fields.show({ ...repairing(asked), split, unrepaired: asked.unrepaired ?? `${asked.split}` });
    this.wantsVerdictInView = true;
    this.restart(0);
  }

  /** Nothing more will come: takes away what is left of the last answer. */
  private settle(): void {
    for (const slot of SLOTS) if (this.sections[slot] === undefined) byId(slot).replaceChildren();
    byId<HTMLButtonElement>('html').disabled = this.sections.answer === undefined;
  }

  private allowDownloads(allowed: boolean): void {
    for (const form of ['csv', 'json']) byId<HTMLButtonElement>(form).disabled = !allowed;
    for (const form of ['xlsx', 'html', 'proof-json', 'proof-xlsx']) byId<HTMLButtonElement>(form).disabled = true;
  }

  private stop(): void {
    clearTimeout(this.pause);
    this.front.stop();
    this.back.stop();
  }

  private cancel(): void {
    this.stop();
    this.settle();
    this.status.stopped(
      this.sections.answer ? 'Cancelled. The split is final, but some pictures are missing.' : 'Cancelled.',
    );
  }

  private fail(error: Error & { line?: number }): void {
    if (error instanceof Stopped) return;
    this.stop();
    this.settle();
    if (this.isRead) {
      byId('refusal').textContent = worded(error.message, asLabel);
      this.status.done(this.sections.answer ? 'Something is missing.' : 'No answer by this rule.');
    } else {
      this.input.showError(error.message, error.line);
      this.status.done('No answer: see the message at the input.');
    }
  }

  private explain(target: Element): void {
    const player = target.closest<HTMLElement>('[data-player]')?.dataset.player;
    if (player === undefined || target.closest('.stale')) return;
    showExplanation(this.front.run('explain', { ...this.question, player: Number(player) }));
  }

  private get fileName(): string {
    const { given, asked } = this.question;
    return `${given.name?.replace(/\.\w+$/, '') ?? 'game'}-${asked.rule}`;
  }

  private saveProof(proofForm: ProofForm): void {
    this.downloads.save(this.front, 'proof', { ...this.question, proofForm }, `${this.fileName}-proof.${proofForm}`);
  }

  private save(form: (typeof FORMS)[number]): void {
    const { given, asked } = this.question;
    const name = `${this.fileName}.${form}`;
    if (form === 'html')
      download(new Blob([reportDocument(presentationOf(given.name, asked), this.sections), '\n']), name);
    // The workbook has all the rules, which the worker at the back has solved.
    else this.downloads.save(form === 'xlsx' ? this.back : this.front, form, this.question, name);
  }
}
