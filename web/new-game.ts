// The dialog that starts a blank table: who takes part, and in what kind of game.
import { InputError } from '../src/errors.ts';
import type { RuleName } from '../src/rules/rules.ts';
import { byId } from './dom.ts';
import type { Input } from './input.ts';
import { blankSheet, type Sheet, textOf } from './sheet.ts';

/** By the value of its button: the sheet, what the dialog says of it, and the rule that its field uses. */
const CHOICES: Record<string, readonly [kind: Exclude<Sheet['kind'], 'trips'>, note: string, rule?: RuleName]> = {
  cost: ['coalitions', 'a row for each group that they could form'],
  gain: ['coalitions', 'a row for each group that they could form'],
  voting: ['voting', 'the weight of each voter, and the quota that wins', 'shapley'],
  claims: ['claims', 'the claim of each, and the estate that is divided', 'nucleolus'],
  tour: ['tour', 'x and y for a depot and for each stop'],
  pairs: ['pairs', 'a row for each two who could pair up. Remove those who cannot'],
};

export function offerNewGame(onStart: (given: Input, rule: RuleName) => void): void {
  const dialog = byId<HTMLDialogElement>('new-game');
  const names = byId<HTMLTextAreaElement>('names');
  const refusal = byId('names-error');
  const chosen = (): string => dialog.querySelector<HTMLInputElement>(':checked')?.value ?? 'cost';
  const describe = (): void => {
    refusal.replaceChildren();
    byId('new-note').textContent = `You get a blank table, with ${CHOICES[chosen()][1]}.`;
  };
  byId('new').addEventListener('click', () => {
    describe();
    dialog.showModal();
  });
  dialog.addEventListener('input', describe);
  byId('start').addEventListener('click', (event) => {
    try {
      const [kind, , rule = 'nucleon'] = CHOICES[chosen()];
      const sheet = blankSheet(kind, namesIn(names.value));
      const game = kind === 'coalitions' || kind === 'pairs' ? undefined : kind;
      onStart({ text: textOf(sheet), sheet, options: { game, cost: chosen() === 'cost' || undefined } }, rule);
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
