import { InputPanel } from './input-panel.ts';
import { OutputPanel } from './output-panel.ts';

const input = new InputPanel((given, typing) => output.solve(given, typing));
const output = new OutputPanel(input);
input.start();
