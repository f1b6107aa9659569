// The choice of a rule, and the fields for the options that it heeds.
import type { RuleOption } from '../src/rules/rule.ts';
import { RULES, type RuleName, ruleNamed } from '../src/rules/rules.ts';
import { byId } from './dom.ts';

/** What stands in the fields that are shown. `near` is a rule, or else empty for the user's own `split`. */
export type Asked = { readonly rule: RuleName } & { readonly [Field in RuleOption | 'split']?: string };

export class RuleFields {
  constructor(onChange: (typing: boolean) => void) {
    const choices = (rules: typeof RULES): HTMLOptionElement[] =>
      rules.map(({ title, name }) => new Option(title, name));
    byId('rule').append(...choices(RULES));
    byId('near').append(...choices(RULES.filter(({ takes }) => !takes?.includes('near'))));
    byId<HTMLSelectElement>('near').value = 'equal';
    for (const id of ['rule', 'asked']) {
      byId(id).addEventListener('input', ({ target }) => onChange(!(target instanceof HTMLSelectElement)));
    }
  }

  /** Also shows the fields that count, and hides the others. */
  read(): Asked {
    const textOf = (id: string): string => byId<HTMLInputElement>(id).value;
    const rule = ruleNamed(textOf('rule'));
    const heeded: string[] = [...(rule.takes ?? [])];
    if (heeded.includes('near')) heeded.push(...(textOf('near') ? (ruleNamed(textOf('near')).takes ?? []) : ['split']));
    for (const label of byId('asked').querySelectorAll('label'))
      label.hidden = !heeded.includes(label.control?.id ?? '');
    return { ...Object.fromEntries(heeded.map((id) => [id, textOf(id)])), rule: rule.name };
  }
}
