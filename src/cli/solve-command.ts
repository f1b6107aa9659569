import type { Command } from 'commander';
import { solve } from '../questions/solve.ts';
import { solveCsv } from '../write/csv.ts';
import { solveText } from '../write/solve-text.ts';
import { addInputOptions } from './input.ts';
import { addOutputOptions } from './output.ts';
import { addRuleOptions, type RuleFlags } from './rule-options.ts';
import { answer, type Flags, gameCommand } from './run.ts';

export function addSolveCommand(program: Command): void {
  const command = addRuleOptions(gameCommand(program, 'solve', 'who gets what'));
  addInputOptions(addOutputOptions(command, 'player, payoff, and partner or saving'));
  command.action((path: string, flags: Flags & RuleFlags) =>
    answer([path], flags, ({ game, onProgress, warn }) => {
      const { rule, maximize } = flags;
      const result = solve(game, { rule, maximize, onProgress });
      warn(result.warnings);
      return {
        result,
        text: (setting) => solveText(setting, result, maximize !== undefined),
        csv: () => solveCsv(game, result, flags),
      };
    }),
  );
}
