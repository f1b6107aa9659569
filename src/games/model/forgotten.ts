// A switch that was forgotten: a column that is named after a member is at work while that member is away.
import type { Members } from '../../base/oracle.ts';
import { counted, listed, quote } from '../../text.ts';
import type { Column } from './program.ts';
import type { Runs } from './runs.ts';

const MOST_NAMED = 4;
/** So many coalitions are solved again, to see whether such columns matter. */
const MOST_TRIED = 3;

const wordsIn = (name: string): string[] => name.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

export class ForgottenSwitches {
  /** Columns that may be 0, each with a player that it is named after. */
  private readonly named: (readonly [column: number, player: number])[] = [];
  private readonly suspects: { members: Members; optimum: number; atWork: ForgottenSwitches['named'] }[] = [];

  constructor(
    private readonly columns: readonly Column[],
    private readonly runs: Runs,
  ) {
    // A name of digits alone would match hours and other indices.
    const names = runs.settings.players.map(wordsIn);
    const players = new Map(
      names.flatMap((words, player) => (/\p{L}/u.test(words.join()) ? [[words.join(), player] as const] : [])),
    );
    const lengths = new Set(names.map(({ length }) => length));
    columns.forEach(({ name, lower, upper }, column) => {
      if (lower > 0 || upper < 0) return;
      const words = wordsIn(name);
      for (const length of lengths) {
        for (let start = 0; start + length <= words.length; start++) {
          const player = players.get(words.slice(start, start + length).join());
          if (player !== undefined) this.named.push([column, player]);
        }
      }
    });
  }

  /** Takes note of a coalition's solution. */
  look(members: Members, optimum: number, values: Float64Array): void {
    const atWork = this.named.filter(
      ([column, player]) => Math.abs(values[column]) > 1e-7 && !members.includes(player),
    );
    if (atWork.length > 0) this.suspects.push({ members, optimum, atWork });
  }

  /** A column that changes no optimum is harmless. */
  warnings(tolerance: number): string[] {
    const { runs } = this;
    for (const { members, optimum, atWork } of this.suspects
      .sort((a, b) => b.atWork.length - a.atWork.length)
      .slice(0, MOST_TRIED)) {
      let matters = true;
      runs.solve([{ members, isWhole: true, idle: atWork.map(([column]) => column) }], (_, outcome) => {
        matters = !(Math.abs(runs.settings.sign * (outcome.optimum ?? Number.NaN) - optimum) <= tolerance);
      });
      if (!matters) continue;
      const [[column, player]] = atWork;
      const all = [...new Map(this.suspects.flatMap((one) => one.atWork)).keys()].filter((other) => other !== column);
      const others = all.slice(0, MOST_NAMED - 1).map((other) => quote(this.columns[other].name));
      if (all.length > others.length) others.push(counted(all.length - others.length, 'other'));
      const name = quote(runs.settings.players[player]);
      return [
        `the column ${quote(this.columns[column].name)} is at work while ${name} is away. ` +
          (others.length > 0 ? `The same goes for ${listed(others, 'and')}. ` : '') +
          "If it belongs to that member, multiply its limit or its data by the member's switch.",
      ];
    }
    return [];
  }
}
