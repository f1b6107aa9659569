// The fields of a sheet. They change the sheet in place, and say so.
import { membersOf } from '../src/table/coalition.ts';
import { element } from './dom.ts';
import { type CoalitionSheet, coalitionsOf, MOST_PAIRS, MOST_PLAYERS, type PairSheet, type Sheet } from './sheet.ts';

const REMOVE = '×';

export class SheetEditor {
  constructor(
    private readonly container: HTMLElement,
    private readonly onEdit: (sheet: Sheet, isRemoval: boolean) => void,
  ) {}

  show(sheet: Sheet): void {
    this.container.replaceChildren(...(sheet.kind === 'pairs' ? this.pairs(sheet) : this.coalitions(sheet)));
  }

  /** Marks the row that stands on this line of the sheet's text, and no other. */
  markLine(line: number | undefined): void {
    this.container.querySelectorAll('.listed tbody tr').forEach((row, i) => {
      for (const field of row.querySelectorAll('input')) field.ariaInvalid = String(i + 2 === line);
    });
  }

  private pairs(sheet: PairSheet): HTMLElement[] {
    const headings = ['Player', 'Partner', 'Gain'];
    const rows = sheet.rows.map((row, i) => [
      ...headings.map((heading, k) =>
        cell(k === 2 ? 'amount' : '', this.field(sheet, row, k, `${heading} of pair ${i + 1}`)),
      ),
      cell(
        'remove',
        this.button(sheet, REMOVE, `Remove pair ${i + 1}`, () => sheet.rows.splice(i, 1)),
      ),
    ]);
    const add = this.button(sheet, 'Add a pair', null, () => sheet.rows.push(['', '', '']));
    add.disabled = rows.length >= MOST_PAIRS;
    return [table('listed growing', headings, rows), add];
  }

  private coalitions(sheet: CoalitionSheet): HTMLElement[] {
    const { players } = sheet;
    const values = element('div');
    const showValues = (): void => {
      const rows = coalitionsOf(sheet).map((coalition) => {
        const name = membersOf(coalition)
          .map((i) => players[i])
          .join(' + ');
        const field = this.field(sheet, sheet.values, coalition, `Value of ${name}`);
        return [element('th', { scope: 'row' }, name), cell('amount', field)];
      });
      values.replaceChildren(table('listed', ['Coalition', 'Value'], rows));
    };
    showValues();
    const rows = players.map((_, i) => {
      const name = this.field(sheet, players, i, `Name of player ${i + 1}`);
      name.addEventListener('input', showValues);
      const remove = this.button(sheet, REMOVE, `Remove player ${i + 1}`, () => removePlayer(sheet, i));
      remove.disabled = players.length <= 2;
      return [cell('', name), cell('remove', remove)];
    });
    const add = this.button(sheet, 'Add a player', null, () => addPlayer(sheet));
    add.disabled = players.length >= MOST_PLAYERS;
    return [table('growing', ['Player'], rows), add, values];
  }

  private field(sheet: Sheet, texts: string[], index: number, ariaLabel: string): HTMLInputElement {
    const field = element('input', {
      type: 'text',
      value: texts[index],
      ariaLabel,
      spellcheck: false,
      autocomplete: 'off',
    });
    field.addEventListener('input', () => {
      texts[index] = field.value;
      this.onEdit(sheet, false);
    });
    return field;
  }

  /** A button that adds or removes a row. The fields are made anew, so the focus has to be handed on. */
  private button(sheet: Sheet, text: string, ariaLabel: string | null, change: () => void): HTMLButtonElement {
    const button = element('button', { type: 'button', ariaLabel }, text);
    button.addEventListener('click', () => {
      const place = button.closest('tr')?.sectionRowIndex ?? Infinity;
      change();
      this.show(sheet);
      const rows = this.container.querySelectorAll('.growing tbody tr');
      const next = rows[Math.min(place, rows.length - 1)] ?? this.container;
      next.querySelector<HTMLElement>('input, button')?.focus();
      this.onEdit(sheet, text === REMOVE);
    });
    return button;
  }
}

/** The newcomer adds nothing to any coalition at first, so that the game stays complete. */
function addPlayer(sheet: CoalitionSheet): void {
  let number = sheet.players.length + 1;
  while (sheet.players.includes(`Player ${number}`)) number++;
  sheet.players.push(`Player ${number}`);
  sheet.values = [...sheet.values, ...sheet.values];
}

function removePlayer(sheet: CoalitionSheet, player: number): void {
  sheet.players.splice(player, 1);
  sheet.values = sheet.values.filter((_, coalition) => (coalition & (1 << player)) === 0);
}

function cell(className: string, content: HTMLElement): HTMLElement {
  return element('td', { className }, content);
}

function table(className: string, headings: readonly string[], rows: readonly HTMLElement[][]): HTMLElement {
  const head = element('tr', {}, ...headings.map((heading) => element('th', { scope: 'col' }, heading)));
  const body = element('tbody', {}, ...rows.map((cells) => element('tr', {}, ...cells)));
  return element('table', { className }, element('thead', {}, head), body);
}
