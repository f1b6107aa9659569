// The fields of a sheet. They change the sheet in place, and say so.

import { InputError } from '../src/errors.ts';
import { membersOf } from '../src/table/coalition.ts';
import { element } from './dom.ts';
import { blockIn, pasteInto, type Spot } from './paste.ts';
import {
  type CoalitionSheet,
  coalitionsOf,
  MOST_PLAYERS,
  MOST_ROWS,
  type RowSheet,
  SHAPES,
  type Sheet,
} from './sheet.ts';

const REMOVE = '×';

/** Where a field's text is kept. */
type Place = readonly [texts: string[], index: number];

export class SheetEditor {
  private valueName = 'Value';

  /** `isLoss` says that the edit removes or overwrites more than one field. */
  constructor(
    private readonly container: HTMLElement,
    private readonly onEdit: (sheet: Sheet, isLoss: boolean) => void,
    private readonly onRefusal: (message: string) => void,
  ) {}

  show(sheet: Sheet): void {
    this.container.replaceChildren(...(sheet.kind === 'coalitions' ? this.coalitions(sheet) : this.rows(sheet)));
    this.fitAmounts(sheet);
  }

  nameValues(name: string): void {
    this.valueName = name;
    this.container.querySelector('.values thead th:last-child')?.replaceChildren(name);
  }

  focusBlank(): void {
    const blank = this.container.querySelector<HTMLElement>('input:placeholder-shown');
    blank?.focus();
    blank?.scrollIntoView({ block: 'center' });
  }

  /** Marks the row that stands on this line of the sheet's text, and no other. */
  markLine(line: number | undefined): void {
    this.container.querySelectorAll('.listed tbody tr').forEach((row, i) => {
      for (const field of row.querySelectorAll('input')) field.ariaInvalid = String(i + 2 === line);
    });
  }

  /** Marks the blank fields of these coalitions as the ones to fill in next. */
  markNext(coalitions: readonly string[][]): void {
    const keyOf = (names: readonly string[]): string =>
      names
        .map((name) => name.trim().normalize('NFC'))
        .sort()
        .join('+');
    const keys = new Set(coalitions.map(keyOf));
    for (const row of this.container.querySelectorAll('.values tbody tr')) {
      const isNext = keys.has(keyOf(`${row.firstChild?.textContent}`.split('+')));
      Object.assign(row.querySelector('input') ?? {}, {
        placeholder: isNext ? 'fill in next' : 'fill in',
        className: isNext ? 'next' : '',
      });
    }
  }

  /** No amount is clipped. */
  private fitAmounts(sheet: Sheet): void {
    const amounts =
      sheet.kind === 'coalitions' ? sheet.values : sheet.rows.flatMap((row) => row.slice(SHAPES[sheet.kind].names));
    this.container.style.setProperty('--longest', String(Math.max(0, ...amounts.map(({ length }) => length))));
  }

  private rows(sheet: RowSheet): (HTMLElement | string)[] {
    const { noun, labels, names } = SHAPES[sheet.kind];
    const rows = sheet.rows.map((texts, row) => [
      ...labels.map((label, column) =>
        cell(
          column < names ? '' : 'amount',
          this.field(sheet, { row, column }, [texts, column], `${label} of ${noun} ${row + 1}`),
        ),
      ),
      cell(
        'remove',
        this.button(sheet, REMOVE, `Remove ${noun} ${row + 1}`, () => sheet.rows.splice(row, 1)),
      ),
    ]);
    const add = this.button(sheet, `Add a ${noun}`, null, () => sheet.rows.push(labels.map(() => '')));
    add.disabled = rows.length >= MOST_ROWS;
    const listed = [table('listed growing', labels, rows), add];
    if (sheet.kind !== 'tour' && sheet.kind !== 'trips') return listed;
    const toggle = sheet.kind === 'tour' ? 'Add demands' : 'Remove the demands';
    return [...listed, ' ', this.button(sheet, toggle, null, () => toggleDemands(sheet))];
  }

  private coalitions(sheet: CoalitionSheet): HTMLElement[] {
    const { players } = sheet;
    const values = element('div');
    const showValues = (): void => {
      const rows = coalitionsOf(sheet).map((coalition, row) => {
        const name = membersOf(coalition)
          .map((i) => players[i])
          .join(' + ');
        const field = this.field(sheet, { row, column: 1 }, [sheet.values, coalition], `Value of ${name}`);
        return [element('th', { scope: 'row' }, name), cell('amount', field)];
      });
      values.replaceChildren(table('listed values', ['Coalition', this.valueName], rows));
    };
    showValues();
    const rows = players.map((_, i) => {
      const name = this.field(sheet, { row: i, column: 0 }, [players, i], `Name of player ${i + 1}`);
      name.addEventListener('input', showValues);
      const remove = this.button(sheet, REMOVE, `Remove player ${i + 1}`, () => removePlayer(sheet, i));
      remove.disabled = players.length <= 2;
      return [cell('', name), cell('remove', remove)];
    });
    const add = this.button(sheet, 'Add a player', null, () => addPlayer(sheet));
    add.disabled = players.length >= MOST_PLAYERS;
    return [table('growing', ['Player'], rows), add, values];
  }

  private field(sheet: Sheet, spot: Spot, [texts, index]: Place, ariaLabel: string): HTMLInputElement {
    const field = element('input', {
      type: 'text',
      value: texts[index],
      name: `column-${spot.column}`,
      placeholder: 'fill in',
      ariaLabel,
      spellcheck: false,
      autocomplete: 'off',
    });
    field.addEventListener('input', () => {
      texts[index] = field.value;
      this.fitAmounts(sheet);
      this.onEdit(sheet, false);
    });
    field.addEventListener('keydown', ({ key }) => key === 'Enter' && this.focusAt({ ...spot, row: spot.row + 1 }));
    field.addEventListener('paste', (event) => this.paste(sheet, spot, event));
    return field;
  }

  /** What is not taken here goes to the field if it is one cell, and else to the page. */
  private paste(sheet: Sheet, spot: Spot, event: ClipboardEvent): void {
    try {
      const block = blockIn(event.clipboardData?.getData('text/plain') ?? '');
      if (!block || !pasteInto(sheet, spot, block)) return;
      this.show(sheet);
      this.focusAt(spot);
      this.onEdit(sheet, true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.onRefusal(error.text);
    }
    event.preventDefault();
  }

  private focusAt({ row, column }: Spot): void {
    this.container.querySelectorAll<HTMLInputElement>(`input[name="column-${column}"]`)[row]?.select();
  }

  /** A button that adds or removes a row or a column. The fields are made anew, so the focus has to be handed on. */
  private button(sheet: Sheet, text: string, ariaLabel: string | null, change: () => void): HTMLButtonElement {
    const button = element('button', { type: 'button', ariaLabel }, text);
    button.addEventListener('click', () => {
      const place = button.closest('tr')?.sectionRowIndex ?? Infinity;
      change();
      this.show(sheet);
      const rows = this.container.querySelectorAll('.growing tbody tr');
      const next = rows[Math.min(place, rows.length - 1)] ?? this.container;
      next.querySelector<HTMLElement>('input, button')?.focus();
      this.onEdit(sheet, (ariaLabel ?? text).startsWith('Remove'));
    });
    return button;
  }
}

function toggleDemands(sheet: RowSheet): void {
  sheet.kind = sheet.kind === 'tour' ? 'trips' : 'tour';
  for (const row of sheet.rows) {
    if (sheet.kind === 'trips') row.push('');
    else row.pop();
  }
}

/** The new coalitions stay blank: any value put there would pass for the user's own. */
function addPlayer(sheet: CoalitionSheet): void {
  let number = sheet.players.length + 1;
  while (sheet.players.includes(`Player ${number}`)) number++;
  sheet.players.push(`Player ${number}`);
  sheet.values = [...sheet.values, ...sheet.values.map(() => '')];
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
