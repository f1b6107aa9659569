// The dialog that starts a blank table: who shares, and whether it is a gain or a cost.
import { InputError } from '../src/errors.ts';
import { byId } from './dom.ts';
import type { Input } from './input.ts';
import { blankSheet, textOf } from './sheet.ts';

export function offerNewGame(onStart: (given: Input) => void): void {
  const dialog = byId<HTMLDialogElement>('new-game');
  const names = byId<HTMLTextAreaElement>('names');
  const refusal = byId('names-error');
  byId('new').addEventListener('click', () => dialog.showModal());
  names.addEventListener('input', () => refusal.replaceChildren());
  byId('start').addEventListener('click', (event) => {
    try {
      const sheet = blankSheet(namesIn(names.value));
      onStart({
        text: textOf(sheet),
        sheet,
        options: { cost: byId<HTMLInputElement>('is-cost').checked || undefined },
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      event.preventDefault();
      refusal.textContent = error.message;
    }
  });
}

/** One on each line. A single line is a list, or a row from a spreadsheet. */
function namesIn(text: string): string[] {
  const separator = [/\n/, /\t/].find((sign) => sign.test(text.trim())) ?? /[,;]/;
  return text
    .split(separator)
    .map((name) => name.trim().replace(/\s+/g, ' '))
    .filter(Boolean);
}
