// The files that a worker makes. One that was asked for arrives, whatever becomes of the answer on show meanwhile.
import { worded } from '../src/mention.ts';
import { asLabel } from '../src/write/options.ts';
import { byId, download } from './dom.ts';
import { Solver, Stopped } from './solver.ts';
import type { Question } from './tasks.ts';

export class Downloads {
  /** Takes over from a worker that was ended by Cancel or by an edit. */
  private readonly spare = new Solver(() => {});
  private readonly awaited = new Set<{ readonly name: string }>();

  constructor() {
    byId('stop-saving').addEventListener('click', () => {
      this.awaited.clear();
      this.spare.stop();
      this.show();
    });
  }

  /** `solver` is the one that may have done the work already. */
  async save(solver: Solver, task: 'csv' | 'json' | 'xlsx' | 'proof', question: Question, name: string): Promise<void> {
    const order = { name };
    this.awaited.add(order);
    this.show();
    const again = (error: Error): Promise<Blob> =>
      error instanceof Stopped && this.awaited.has(order) ? this.spare.run(task, question) : Promise.reject(error);
    const outcome = await solver
      .run(task, question)
      .catch(again)
      .catch((error: Error) => error);
    if (!this.awaited.delete(order)) return;
    if (outcome instanceof Blob) download(outcome, name);
    this.show(outcome instanceof Blob ? '' : `Cannot make ${name}: ${worded(outcome.message, asLabel)}`);
  }

  private show(failure = ''): void {
    const names = Array.from(this.awaited, ({ name }) => name);
    byId('saving').textContent = failure || (names.length > 0 ? `Preparing ${names.join(' and ')}…` : '');
    byId('stop-saving').hidden = names.length === 0;
  }
}
