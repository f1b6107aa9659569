// The options for reading a file. The readers' messages cite the command's flags, and `inLabels` puts the fields' names for them.

import { DUPLICATES } from '../src/games/matching/pair-list.ts';
import { MISSING } from '../src/games/table/coalition-list.ts';
import { DECIMALS, FORMATS, GAMES, type ReadOptions } from '../src/read/options.ts';
import { ORDERS } from '../src/table/order.ts';
import { byId, element } from './dom.ts';

interface Field {
  readonly label: string;
  /** The choices, or a hint at what to type. */
  readonly values: readonly string[] | string;
  readonly parse?: (text: string) => unknown;
  readonly write?: (value: unknown) => string;
}

const FIELDS: Partial<Record<keyof ReadOptions, Field>> = {
  game: { label: 'Kind of game', values: GAMES },
  quota: { label: 'Quota', values: 'the least weight that wins' },
  estate: { label: 'Estate', values: 'the amount to divide' },
  depot: { label: 'Depot', values: 'the name of a place' },
  capacity: { label: 'Capacity', values: 'what one trip carries' },
  cycles: { label: 'Longest cycle', values: 'the most pairs in a cycle', parse: Number },
  chains: { label: 'Longest chain', values: 'the most transplants in a chain', parse: Number },
  format: { label: 'Format', values: FORMATS },
  sheet: { label: 'Sheet', values: 'a name or a number' },
  columns: {
    label: 'Columns of names',
    values: 'such as 2,3',
    parse: (text) => text.split(',').map((column) => column.trim()),
  },
  weight: { label: 'Column of values', values: 'a heading, a number or none' },
  header: {
    label: 'First row is a header',
    values: ['yes', 'no'],
    parse: (text) => text === 'yes',
    write: (value) => (value ? 'yes' : 'no'),
  },
  decimal: { label: 'Decimal mark', values: DECIMALS },
  digits: { label: 'Significant digits', values: 'such as 12', parse: Number },
  duplicates: { label: 'Repeated rows', values: DUPLICATES },
  order: { label: 'Order of the values', values: ORDERS },
  members: { label: "Prefix of a model's switches", values: 'such as member' },
  missing: { label: 'Missing coalitions', values: MISSING },
};

/** The page's other controls that a message may ask for by a flag. */
const OTHER_LABELS = {
  cost: 'The values are costs',
  owners: 'Owners',
  samples: 'Random orders',
  seed: 'Seed',
  key: 'Key',
};

const LABELS = new Map([
  ...Object.entries(FIELDS).map(([name, { label }]) => [name, label] as const),
  ...Object.entries(OTHER_LABELS),
]);

/** A flag, with the word that follows. What stands in quotes is the user's own text, and is matched to be left alone. */
const FLAG = /"[^"]*"|(?<![\w-])--(no-)?([a-z]+)( [a-z-]+)?/g;

/** `Give --order size` as `Give “Order of the values: size”`. */
export function inLabels(message: string): string {
  return message.replace(FLAG, (whole, no: string | undefined, name: string | undefined, next = '') => {
    const label = LABELS.get(name ?? '');
    if (label === undefined) return whole;
    if (name === 'header') return `“${label}: ${no ? 'no' : 'yes'}”${next}`;
    const values = FIELDS[name as keyof ReadOptions]?.values;
    return Array.isArray(values) && values.includes(next.trim()) ? `“${label}:${next}”` : `“${label}”${next}`;
  });
}

export class OptionFields {
  private readonly form = byId<HTMLFormElement>('options');

  constructor(onChange: (options: ReadOptions) => void) {
    for (const [name, { label, values }] of Object.entries(FIELDS)) {
      const id = `option-${name}`;
      const choices = (list: readonly string[]): HTMLOptionElement[] => list.map((value) => new Option(value));
      const field =
        typeof values === 'string'
          ? element('input', { id, type: 'text', placeholder: values })
          : element('select', { id }, new Option('not set', ''), ...choices(values));
      byId('owners-label').before(element('label', { htmlFor: id }, label), field);
    }
    for (const source of [this.form, byId('cost')]) source.addEventListener('input', () => onChange(this.read()));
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
