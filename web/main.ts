import { InputPanel } from './input-panel.ts';
import { OutputPanel } from './output-panel.ts';

const input = new InputPanel((source, typing) => output.solve(source, typing));
const output = new OutputPanel(input);
input.start();
