// The fields for what is asked of the game: the rule and its options, the rules to compare, a split to check, and the report's looks.
import { InputError } from '../src/errors.ts';
import { worded } from '../src/mention.ts';
import { parsed } from '../src/options.ts';
import { RULE_OPTIONS } from '../src/questions/options.ts';
import { RULES, ruleNamed, USUAL_RULES } from '../src/rules/rules.ts';
import { asLabel, REPORT_OPTIONS } from '../src/write/options.ts';
import { ASKED_FIELDS, ASKED_OPTIONS, type Asked, type AskedField, DEAL_FIELDS, OWN_SPLIT, rulesIn } from './asked.ts';
import { byId, element } from './dom.ts';
import { fieldFor } from './option-fields.ts';

/** `rules` is a tick for each rule, and `apart` is one. Every other field is the element of its name. */
const SINGLE_FIELDS = ASKED_FIELDS.filter((id) => id !== 'rules' && id !== 'apart');
const fieldOf = (id: AskedField): HTMLInputElement => byId(id);

export class RuleFields {
  private readonly ticks = RULES.map(({ name }) => element('input', { type: 'checkbox', value: name }));

  private readonly all = byId<HTMLInputElement>('all-rules');

  constructor(onChange: (typing: boolean) => void) {
    for (const [name, record] of Object.entries(ASKED_OPTIONS)) {
      const field = name === 'near' ? element('select', { id: name }) : fieldFor(name, record);
      const label = element('label', {}, `${record.label} `, field);
      if (name in REPORT_OPTIONS) byId('looks').append(label);
      else if (name === 'maximize') byId('rivals').after(label);
      else byId('asked').insertBefore(label, byId('apart').parentElement);
    }
    const choices = (rules: typeof RULES): HTMLOptionElement[] =>
      rules.map(({ title, name }) => new Option(title, name));
    byId('rule').append(...choices(RULES));
    byId('near').append(
      new Option('my own split', OWN_SPLIT),
      ...choices(RULES.filter(({ takes }) => !takes?.includes('near'))),
    );
    byId('rivals').append(...RULES.map(({ title }, i) => element('label', {}, this.ticks[i], ` ${title}`)));
    this.all.addEventListener('input', () => {
      for (const tick of this.ticks) tick.checked = this.all.checked;
    });
    // What is typed over a repaired split is the user's own again.
    byId('split').addEventListener('input', () => {
      fieldOf('unrepaired').value = '';
    });
    for (const id of ['rule', 'asked', 'deals']) {
      byId(id).addEventListener('input', ({ target }) => onChange(!(target instanceof HTMLSelectElement)));
    }
    byId('undo-repair').addEventListener('click', () => {
      const { unrepaired = '', ...asked } = this.read();
      this.show({ ...asked, split: unrepaired });
      byId('split').focus();
      onChange(false);
    });
  }

  show(asked: Asked): void {
    for (const id of SINGLE_FIELDS) fieldOf(id).value = asked[id] ?? (id === 'near' ? 'equal' : '');
    const rivals: readonly string[] = rulesIn(asked);
    for (const tick of this.ticks) tick.checked = rivals.includes(tick.value);
    fieldOf('apart').checked = asked.apart !== undefined;
    if (DEAL_FIELDS.some((id) => asked[id])) byId<HTMLDetailsElement>('deals').open = true;
    if (asked.split) byId<HTMLDetailsElement>('own').open = true;
    this.read();
  }

  /** Also shows the fields that count, and hides the others. */
  read(): Asked {
    const rule = ruleNamed(fieldOf('rule').value);
    const rivals = this.ticks.filter(({ checked }) => checked).map(({ value }) => value);
    // The Shapley value is nearly always compared, so its sample is offered only when it is the chosen rule.
    const ofRivals = rivals
      .flatMap((name) => ruleNamed(name).takes ?? [])
      .filter((id) => id === 'key' || id === 'near');
    const heeded = new Set([...(rule.takes ?? []), ...ofRivals]);
    const near = heeded.has('near') ? fieldOf('near').value : undefined;
    if (near === OWN_SPLIT) byId<HTMLDetailsElement>('own').open = true;
    else if (near) for (const id of ruleNamed(near).takes ?? []) heeded.add(id);
    if (rule.criterion) heeded.add('maximize');

    const idle = Object.keys(RULE_OPTIONS).filter((id) => !heeded.has(id));
    for (const id of Object.keys(RULE_OPTIONS)) (byId(id).closest('label') as HTMLElement).hidden = idle.includes(id);
    if (!acceptsDecimals()) idle.push('round');
    const filled = SINGLE_FIELDS.filter((id) => !idle.includes(id) && fieldOf(id).value.trim() !== '');
    byId('undo-repair').hidden = !filled.includes('unrepaired');
    byId('copy-game').hidden = filled.includes('scenario');
    this.all.checked = rivals.length === RULES.length;
    return {
      ...Object.fromEntries(filled.map((id) => [id, fieldOf(id).value])),
      ...(rivals.join() !== USUAL_RULES.join() && { rules: rivals.join() }),
      ...(fieldOf('apart').checked && { apart: 'yes' }),
      rule: rule.name,
    };
  }
}

/** A typo there is marked, and the answer keeps its usual decimals. */
function acceptsDecimals(): boolean {
  const text = fieldOf('round').value.trim();
  let message = '';
  try {
    if (text !== '') parsed('round', REPORT_OPTIONS.round, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    message = worded(error.text, asLabel);
  }
  fieldOf('round').ariaInvalid = String(message !== '');
  byId('looks-error').textContent = message;
  return message === '';
}
