import { offerDeals } from './deal-fields.ts';
import { byId } from './dom.ts';
import { InputPanel } from './input-panel.ts';
import { offerNewGame } from './new-game.ts';
import { OutputPanel } from './output-panel.ts';
import { RuleFields } from './rule-fields.ts';
import { offerLinks, openAddress } from './sharing.ts';

const rules = new RuleFields((typing) => output.ask(typing));
const input = new InputPanel(rules, (given, typing) => output.solve(given, typing));
const output = new OutputPanel(input, rules);
offerNewGame((given, rule) => input.startBlank(given, rule));
offerLinks(input);
offerDeals(() => input.asText().given.text);
byId('to-answer').addEventListener('click', () => byId('rule').scrollIntoView({ block: 'start' }));
if (!openAddress(input)) input.start();
