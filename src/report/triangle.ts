// The triangle of a three-player game, with the core and each rule's point. A cost game appears as its savings.
import { marginalsOf } from '../base/values.ts';
import { termsFor } from '../base/words.ts';
import { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { atBothWidths, cropped, figure, label, line, type Picture, polyline, WIDTHS } from './figure.ts';
import type { Format } from './format.ts';
import { fitted, placesAround, Room, sizeOfLines } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';
import { greatestOf, sumOf } from './numbers.ts';
import { type Box, between, crosses, distance, overlap, type Point } from './plane.ts';
import { keyOf, type Series } from './series.ts';
import { CORE_KEY, coreShape, MARKER, markersAt, pointAt, Simplex, type Split, splitsOf, stacked } from './simplex.ts';

const PLAYERS = [0, 1, 2];

/** The core is the splits of the total that give each player from `least` to `most`. */
interface Scene {
  readonly game: Game;
  readonly format: Format;
  /** What the player has alone. */
  readonly least: Split;
  /** What is left when the other two take what they have together. */
  readonly most: Split;
  readonly splits: readonly Split[];
  readonly marks: readonly number[];
  readonly whole: Simplex;
  /** The part that a second picture enlarges. */
  readonly detail: Simplex | undefined;
}

/** A triangle on the screen, while it is drawn. */
interface Panel extends Scene {
  readonly simplex: Simplex;
  readonly corners: readonly Point[];
  readonly room: Room;
}

export function triangleFigure(game: Game, series: readonly Series[], format: Format): Markup {
  const [least, most] = [game.singles, marginalsOf(game)].map((gains) => gains.map(Rational.from));
  const splits = splitsOf(game, series);
  const whole = wholeOf(game, least, most, splits);
  const detail = detailOf(whole, splits);
  const scene = { game, format, least, most, splits, marks: series.map(({ mark }) => mark), whole, detail };
  const wide = detail ? WIDTHS.wide / 2 - 20 : WIDTHS.wide;
  const panels = [
    atBothWidths((width) => draw(scene, whole, width), 'The triangle of all splits', wide),
    detail && atBothWidths((width) => draw(scene, detail, width), 'A part of the triangle, enlarged', wide),
  ];
  const sample = limitLine({ x: -14, y: -2 }, { x: 14, y: -2 }, { x: 0, y: 1 });
  const key = [
    ...series.map(keyOf),
    ...(coreCorners(scene, whole).length > 0 ? [CORE_KEY] : []),
    { sample, meaning: 'past this line, a coalition does better alone' },
    ...(detail ? [{ sample: html`<path class="detail" d="M0-7 8 7H-8z"/>`, meaning: 'the enlarged part' }] : []),
  ];
  return figure(html`<div class="panels">${panels}</div>`, key, caption(scene));
}

/** The imputations, widened to hold all the splits and every line that rules out a part of them. */
function wholeOf(game: Game, least: Split, most: Split, splits: readonly Split[]): Simplex {
  const tight = Simplex.around(Rational.from(game.total), [least, most, ...splits]);
  const shortfall = sumOf(least).subtract(game.total);
  if (shortfall.compare(0n) < 0) return tight;
  return tight.widened([shortfall, tight.side].find((amount) => !amount.equals(0n)) ?? game.scale);
}

/** A part of the whole that is worth enlarging, since all the splits huddle in it. */
function detailOf(whole: Simplex, splits: readonly Split[]): Simplex | undefined {
  const tight = Simplex.around(whole.total, splits);
  if (splits.length < 2 || tight.side.multiply(8n).compare(whole.side) > 0) return undefined;
  const { floors } = tight.widened(whole.side.divide(5n).subtract(tight.side).divide(3n));
  const within = floors.map((floor, i) => greatestOf([floor, whole.floors[i]]));
  return new Simplex(whole.total, within);
}

/** The distinct corners of the part of the core within a triangle. At each, two players are at a bound. */
function coreCorners({ least, most }: Scene, { total, floors }: Simplex): Split[] {
  const lower = least.map((amount, i) => greatestOf([amount, floors[i]]));
  const corners = new Map<string, Split>();
  for (const free of PLAYERS) {
    const [j, k] = [(free + 1) % 3, (free + 2) % 3];
    for (const a of [lower[j], most[j]]) {
      for (const b of [lower[k], most[k]]) {
        const corner: Rational[] = [];
        [corner[j], corner[k], corner[free]] = [a, b, total.subtract(a).subtract(b)];
        const inside = corner.every((amount, i) => amount.compare(lower[i]) >= 0 && amount.compare(most[i]) <= 0);
        if (inside) corners.set(corner.join(), corner);
      }
    }
  }
  return [...corners.values()];
}

function caption(scene: Scene): Content {
  const { least, splits, whole, detail } = scene;
  const isUsual = whole.floors.every((floor, i) => floor.equals(least[i]));
  const core = [
    'The core is empty: every point lies on the hatched side of some line.',
    'The core is a single point.',
    'The core is a line segment.',
    'No coalition does better alone than at a point in the core.',
  ][Math.min(coreCorners(scene, whole).length, 3)];
  const corners = cornersAt(WIDTHS.narrow);
  const places = splits.map((split) => ({ ...pointAt(corners, (detail ?? whole).shares(split)), ...MARKER }));
  const isCrowded = places.some((a, i) => places.slice(0, i).some((b) => overlap(a, b)));
  return [
    'Each point is a way to divide the total. The nearer it lies to a corner, the better it is for that player',
    isUsual ? '; on the opposite side, that player does as well as alone. ' : '. ',
    core,
    detail && ' The second triangle enlarges the dashed part.',
    isCrowded && ' A marker that would cover another stands aside, on a line from its true place.',
  ];
}

function draw(scene: Scene, simplex: Simplex, width: number): Picture {
  const { least, splits, marks, detail } = scene;
  const corners = cornersAt(width);
  const room = new Room({ width, height: corners[1].y + 90 });
  const panel = { ...scene, simplex, corners, room };
  const pointOf = (split: Split): Point => pointAt(corners, simplex.shares(split));
  const names = PLAYERS.map((player) => cornerLabel(panel, player));
  const limits = PLAYERS.flatMap((player) => [
    limit(panel, player, 'most'),
    !least[player].equals(simplex.floors[player]) && limit(panel, player, 'least'),
  ]);
  const enlarged = detail && PLAYERS.map((i) => pointOf(detail.floors.with(i, detail.most(i))));
  const points = splits.map(pointOf);
  const markers =
    detail && detail !== simplex
      ? stacked(points, marks)
      : markersAt(points, marks, room, { x: corners[0].x, y: (corners[0].y + 2 * corners[1].y) / 3 });
  const content = [
    polyline(corners, 'frame', true),
    coreShape(coreCorners(scene, simplex).map(pointOf)),
    limits,
    enlarged && polyline(enlarged, 'detail', true),
    markers,
    names,
  ];
  return cropped(content, room.taken);
}

function cornersAt(width: number): Point[] {
  const [side, top] = [Math.min(width * 0.72, 420), 44];
  return [0, -1, 1].map((way) => ({ x: (width + way * side) / 2, y: top + (Math.abs(way) * side * Math.sqrt(3)) / 2 }));
}

function cornerLabel({ game, format, simplex, corners, room }: Panel, player: number): Content {
  const { x, y } = corners[player];
  const amount = format.label(game.stated([player], simplex.most(player)));
  const lines = [fitted(game.players[player], 130), `${termsFor(game.cost).gets} ${amount}`];
  const size = sizeOfLines(lines);
  const inwards = Math.max(size.width / 2 - corners[1].x, 0) * [0, 1, -1][player];
  const box = { x: x + inwards, y: y + (player === 0 ? -29 : 29), ...size };
  room.taken.push({ ...box, width: box.width + 16 });
  return html`<g class="corner" data-player="${player}">${label(box, lines)}</g>`;
}

/** The line on which a player has their least or their most, named after the coalition that would leave past it. */
function limit(panel: Panel, player: number, bound: 'least' | 'most'): Content {
  const { simplex, corners, room } = panel;
  const share = simplex.shares(panel[bound])[player];
  if (share < 0 || share >= 1) return undefined;
  const others = [(player + 1) % 3, (player + 2) % 3];
  const ends = others.map((other) => between(corners[other], corners[player], share));
  const middle = between(ends[0], ends[1], 0.5);
  const reach = (bound === 'most' ? 1 : -1) / distance(middle, corners[player]);
  const outwards = { x: (corners[player].x - middle.x) * reach, y: (corners[player].y - middle.y) * reach };
  const hatched = limitLine(ends[0], ends[1], outwards);

  const isOutside = (box: Box): boolean =>
    !isWithin(box, corners) && !PLAYERS.some((i) => crosses(corners[i], corners[(i + 1) % 3], box));
  // A line along a side ends in the corners, whose labels are in the way. It is pointed at from between them.
  const exits =
    share === 0
      ? [0.7, 0.3].map((along) => [between(ends[0], ends[1], along), corners[player]])
      : [ends, ends.toReversed()];
  // Each line first tries to leave the triangle by another side, and points at its label.
  for (const length of [16, 56]) {
    for (const [end, start] of exits) {
      const beyond = (by: number): Point => between(end, start, -by / distance(start, end));
      for (const lines of claims(panel, player, bound)) {
        const places = placesAround(beyond(length), [3], sizeOfLines(lines)).filter(isOutside);
        const box = room.take(places, (place) => distance(place, beyond(length + 44)));
        if (box) return [hatched, line(end, beyond(length), 'limit'), label(box, lines, lines.length - 1)];
      }
    }
  }
  return hatched;
}

/** The lines of a limit's label, first wide and then narrow. */
function claims({ game, format, least, most, simplex }: Panel, player: number, bound: 'least' | 'most'): string[][] {
  const alone = bound === 'least';
  const members = PLAYERS.filter((i) => (i === player) === alone);
  const value = alone ? least[player] : simplex.total.subtract(most[player]);
  const [verb, sign] = game.cost ? ['pay', '≤'] : ['get', '≥'];
  const claim = `${verb}${alone ? 's' : ''} ${sign} ${format.label(game.stated(members, value))}`;
  const names = (width: number): string[] =>
    members.map((i, k) => `${k > 0 ? '+ ' : ''}${fitted(game.players[i], width)}`);
  return [
    [names(110).join(' '), claim],
    [...names(110), claim],
    [...names(56), claim],
  ];
}

function isWithin({ x, y }: Point, [top, left, right]: readonly Point[]): boolean {
  return y < left.y && Math.abs(x - top.x) < ((right.x - top.x) * (y - top.y)) / (left.y - top.y);
}

/** A line with hatching on the side that the unit vector `outwards` points to. */
function limitLine(a: Point, b: Point, outwards: Point): Content {
  const count = Math.ceil(distance(a, b) / 7);
  const hatches = Array.from({ length: count }, (_, i) => between(a, b, (i + 0.5) / count));
  const path = hatches.map(({ x, y }) => html`M${x} ${y}l${5 * outwards.x} ${5 * outwards.y}`);
  return [html`<path class="hatching" d="${path}"/>`, line(a, b, 'limit')];
}
