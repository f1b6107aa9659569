// A tornado chart: for each value, how far raising and lowering it moves the payoff that it moves most.
import { termsFor } from '../base/words.ts';
import type { Game } from '../games/kinds.ts';
import type { Influence } from '../questions/sensitivity.ts';
import { mostMoved } from '../write/deals.ts';
import { coalitionName } from '../write/wording.ts';
import { atBothWidths, figure, line, type Picture, sampleLine, text, WIDTHS } from './figure.ts';
import type { Format } from './format.ts';
import { fitted, LINE_HEIGHT, textWidth } from './labels.ts';
import type { Content } from './markup.ts';
import { NOTHING, quotient } from './numbers.ts';

const MOST_ROWS = 10;
const WAYS = [
  { way: 'up', kind: 'swing rule-0', meaning: 'up: if it is raised' },
  { way: 'down', kind: 'swing hatched rule-1', meaning: 'down: if it is lowered' },
] as const;

/** `values` are by falling size. */
export function tornadoFigure(game: Game, values: readonly Influence[], format: Format): Content {
  const shown = values.filter(({ largest }) => largest.numerator > 0n).slice(0, MOST_ROWS);
  if (shown.length === 0) return undefined;
  const which = values.length > MOST_ROWS ? `each of the first ${shown.length}` : 'each';
  const title = format.heading(`How far ${which} moves the ${termsFor(game.cost).payoff} that it moves most`);
  const key = WAYS.map(({ kind, meaning }) => ({ sample: sampleLine(kind), meaning }));
  return figure(
    atBothWidths((width) => draw(game, shown, format, width), title),
    key,
    `${title}.`,
  );
}

/** A cut through the middle of a long list would hide who is in it. So those outside are named, or each name is cut. */
function nameWithin(members: readonly string[], players: readonly string[], width: number): string {
  if (textWidth(coalitionName(members)) <= width) return coalitionName(members);
  const outside = players.filter((player) => !members.includes(player));
  if (outside.length === 0) return 'All together';
  const [lead, names, joint] = outside.length < members.length ? ['All but ', outside, ', '] : ['', members, ' + '];
  const room = (width - textWidth(lead + joint.repeat(names.length - 1))) / names.length;
  return fitted(lead + names.map((name) => fitted(name, room)).join(joint), width);
}

/** A row's words stand beside its bars, or on a phone above them. */
function draw({ players, cost }: Game, shown: readonly Influence[], format: Format, width: number): Picture {
  const isBeside = width === WIDTHS.wide;
  const [left, above] = isBeside ? [0.3 * width, 0] : [0, LINE_HEIGHT];
  const [zero, height] = [(left + width) / 2, above + 2 * LINE_HEIGHT + 14];
  const write = format.writerOfRounded(
    shown.flatMap(({ up, down }) => [...(up?.values() ?? []), ...(down?.values() ?? [])]),
  );
  const reach = width - zero - textWidth(`+${write(shown[0].largest)}`) - 10;
  const rows = shown.map((influence, row) => {
    const [top, player] = [row * height, mostMoved(influence) as string];
    const yOf = (lane: number): number => top + 7 + above + (lane + 0.5) * LINE_HEIGHT;
    const bars = WAYS.map(({ way, kind }, lane) => {
      const change = influence[way]?.get(player);
      const end = { x: zero + reach * quotient(change ?? NOTHING, shown[0].largest), y: yOf(lane) };
      const words = change ? (change.numerator > 0n ? '+' : '') + write(change) : 'no solution';
      const label =
        end.x < zero
          ? text({ ...end, x: end.x - 5 }, words, 'end quiet')
          : text({ ...end, x: end.x + 5 }, words, 'quiet');
      return [line({ ...end, x: zero }, end, kind), label];
    });
    const name = nameWithin(influence.coalition, players, isBeside ? left - 10 : 0.6 * width);
    const whose = `${fitted(player, 0.18 * width)}'s ${termsFor(cost).payoff}`;
    return [
      row > 0 && line({ x: 0, y: top }, { x: width, y: top }, 'grid'),
      text({ x: 0, y: yOf(isBeside ? 0 : -1) }, name),
      isBeside ? text({ x: 0, y: yOf(1) }, whose, 'quiet') : text({ x: width, y: yOf(-1) }, whose, 'end quiet'),
      bars,
      line({ x: zero, y: top + above + (isBeside ? 0 : 7) }, { x: zero, y: top + height }, 'axis'),
    ];
  });
  return { width, height: shown.length * height, content: rows };
}
