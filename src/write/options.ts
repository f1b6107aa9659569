// The options that say how amounts are shown, and how the page and a report name any option.

import type { Wording } from '../mention.ts';
import { type Option, type Options, SWITCH, TEXT } from '../options.ts';
import { LIMIT_OPTIONS, QUESTION_OPTIONS, ROUND } from '../questions/options.ts';
import { readOptions } from '../read/kinds.ts';
import { OWNERS } from '../read/options.ts';

export const EXACT = { exact: { ...SWITCH, help: 'show fractions' } } satisfies Options;

export const PROOF = {
  proof: { ...TEXT, argument: 'file', help: 'also write a proof that others can check, as .json or .xlsx' },
} satisfies Options;

export const REPORT_OPTIONS = {
  title: { ...TEXT, argument: 'text', help: "the report's heading", label: 'Title' },
  unit: {
    ...TEXT,
    argument: 'text',
    help: 'what the amounts are in, such as € or hours',
    label: 'Unit',
    hint: 'such as €',
  },
  ...ROUND,
} satisfies Options;

export function optionNamed(name: string): Option | undefined {
  const groups: Options[] = [readOptions(), OWNERS, LIMIT_OPTIONS, QUESTION_OPTIONS, EXACT, PROOF, REPORT_OPTIONS];
  return groups.find((group) => Object.hasOwn(group, name))?.[name];
}

/** As in “Order of the values: size”. */
export const asLabel: Wording = (name, value) => {
  const { label = name, form } = optionNamed(name) ?? {};
  if (value === undefined || form === 'switch') return `“${label}”`;
  return `“${label}: ${typeof value === 'boolean' ? (value ? 'yes' : 'no') : value}”`;
};
