// The fields of a what-if and of the sensitivity. They stand right above their results, far down in the answer.
import { byId, reveal } from './dom.ts';

/** What the fields need to know of a game. */
export interface Outline {
  /** Some of its players, for examples. */
  readonly names: readonly string[];
  /** Whether a coalition's value can change by itself. */
  readonly hasEstimates: boolean;
}

/** `gameText` is that of the game on show, if it has one. */
export function offerDeals(gameText: () => string | undefined): void {
  byId('whatif').before(byId('deals'));
  byId('to-deals').addEventListener('click', () => {
    byId<HTMLDetailsElement>('deals').open = true;
    byId('deals').scrollIntoView({ block: 'start' });
    reveal(byId('without'));
  });
  byId('copy-game').addEventListener('click', () => {
    const field = byId<HTMLTextAreaElement>('scenario');
    field.value = gameText() ?? '';
    field.dispatchEvent(new Event('input', { bubbles: true }));
    field.focus();
  });
}

export function fitDeals({ names, hasEstimates }: Outline): void {
  byId<HTMLInputElement>('without').placeholder = `names with commas between, such as ${names[0]}`;
  byId<HTMLInputElement>('set').placeholder = `one on each line, such as ${names.join('+')}=70`;
  for (const field of ['set', 'by'].map((id) => byId<HTMLInputElement>(id))) {
    // A field with a text stays, or its refusal could not be mended.
    (field.closest('label') as HTMLElement).hidden = !hasEstimates && field.value === '';
  }
}
