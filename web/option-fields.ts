// The options for reading a file. They bear the names of the command's flags, since the readers' messages cite those.

import { DUPLICATES } from '../src/games/matching/pair-list.ts';
import { MISSING } from '../src/games/table/coalition-list.ts';
import { DECIMALS, FORMATS, type ReadOptions } from '../src/read/options.ts';
import { ORDERS } from '../src/table/order.ts';
import { byId, element } from './dom.ts';

interface Field {
  /** The choices, or a hint at what to type. */
  readonly values: readonly string[] | string;
  readonly parse?: (text: string) => unknown;
  readonly write?: (value: unknown) => string;
}

const FIELDS: Partial<Record<keyof ReadOptions, Field>> = {
  format: { values: FORMATS },
  sheet: { values: 'a name or a number' },
  columns: { values: 'such as 2,3', parse: (text) => text.split(',').map((column) => column.trim()) },
  weight: { values: 'a heading, a number or none' },
  header: { values: ['yes', 'no'], parse: (text) => text === 'yes', write: (value) => (value ? 'yes' : 'no') },
  decimal: { values: DECIMALS },
  digits: { values: 'such as 12', parse: Number },
  duplicates: { values: DUPLICATES },
  order: { values: ORDERS },
  members: { values: 'such as member' },
  missing: { values: MISSING },
};

export class OptionFields {
  private readonly form = byId<HTMLFormElement>('options');

  constructor(onChange: (options: ReadOptions) => void) {
    for (const [name, { values }] of Object.entries(FIELDS)) {
      const id = `option-${name}`;
      const choices = (list: readonly string[]): HTMLOptionElement[] => list.map((value) => new Option(value));
      const field =
        typeof values === 'string'
          ? element('input', { id, type: 'text', placeholder: values })
          : element('select', { id }, new Option('not set', ''), ...choices(values));
      byId('owners-flag').before(element('label', { htmlFor: id }, `--${name}`), field);
    }
    this.form.addEventListener('input', () => onChange(this.read()));
    this.form.addEventListener('submit', (event) => event.preventDefault());
  }

  show(options: ReadOptions): void {
    for (const [name, { write = String }] of Object.entries(FIELDS)) {
      const value = options[name as keyof ReadOptions];
      byId<HTMLInputElement>(`option-${name}`).value = value === undefined ? '' : write(value);
    }
    byId<HTMLInputElement>('cost').checked = options.cost === true;
  }

  /** Brings the fields into view if a message asks for one of them. */
  offer(message: string): void {
    const flags = [...message.matchAll(/--(?:no-)?(\w+)/g)];
    if (flags.some(([, name]) => Object.hasOwn(FIELDS, name))) byId<HTMLDetailsElement>('reading').open = true;
  }

  private read(): ReadOptions {
    const entries = Object.entries(FIELDS).flatMap(([name, { parse = String }]) => {
      const text = byId<HTMLInputElement>(`option-${name}`).value.trim();
      return text === '' ? [] : [[name, parse(text)]];
    });
    return { ...Object.fromEntries(entries), cost: byId<HTMLInputElement>('cost').checked || undefined };
  }
}
