// The triangle of a three-player game, with the core and each rule's point.
import type { Rational } from '../../exact/rational.ts';
import {
  atBothWidths,
  cropped,
  figure,
  type KeyEntry,
  label,
  line,
  marker,
  type Picture,
  polyline,
  WIDTHS,
} from '../figure.ts';
import {
  type Box,
  between,
  crosses,
  distance,
  fitted,
  overlap,
  type Point,
  placesAround,
  Room,
  sizeOfLines,
} from '../labels.ts';
import { type Content, html, type Markup } from '../markup.ts';
import { brief, sumOf } from '../numbers.ts';
import { keyOf, type Series } from '../series.ts';
import { type Bounds, coreCorners, detailFrame, type Frame, nearness, type Triple, wholeFrame } from './geometry.ts';

export interface Trio extends Bounds {
  readonly players: readonly string[];
  /** Of a cost game: what each would pay alone. The bounds are then savings, and the series' amounts payments. */
  readonly costsAlone: Triple | undefined;
}

/** A triangle on the screen. */
interface Panel {
  readonly frame: Frame;
  readonly corners: readonly Point[];
}

/** The room that a marker needs, in pixels. */
const MARKER = { width: 12, height: 12 };
const PLAYERS = [0, 1, 2];

export function triangleFigure(trio: Trio, series: readonly Series[]): Markup {
  const { costsAlone } = trio;
  const splits = series.map(({ amounts }) => amounts.map((amount, i) => costsAlone?.[i].subtract(amount) ?? amount));
  const whole = wholeFrame(trio, splits);
  const detail = detailFrame(trio.total, whole, splits);
  const widths = { wide: detail ? WIDTHS.wide / 2 - 4 : WIDTHS.wide, narrow: WIDTHS.narrow };
  const panels = [
    atBothWidths((width) => draw(trio, splits, whole, detail, widths[width]), 'The triangle of all splits'),
    detail &&
      atBothWidths((width) => draw(trio, splits, detail, detail, widths[width]), 'A part of the triangle, enlarged'),
  ];
  const key = [...series.map(keyOf), ...regionKey(coreCorners(trio, whole).length > 0, detail !== undefined)];
  return figure(html`<div class="panels">${panels}</div>`, key, caption(trio, splits, whole, detail));
}

function regionKey(hasCore: boolean, enlarged: boolean): KeyEntry[] {
  const core = html`<rect class="core" x="-11" y="-6" width="22" height="12"/>`;
  const part = polyline(
    [
      { x: 0, y: -7 },
      { x: -8, y: 7 },
      { x: 8, y: 7 },
    ],
    'detail',
    true,
  );
  return [
    ...(hasCore ? [{ sample: core, meaning: 'the core' }] : []),
    {
      sample: limitLine({ x: -14, y: -2 }, { x: 14, y: -2 }, { x: 0, y: 1 }),
      meaning: 'past this line, a coalition does better alone',
    },
    ...(enlarged ? [{ sample: part, meaning: 'the enlarged part' }] : []),
  ];
}

function caption(trio: Trio, splits: readonly Triple[], whole: Frame, detail: Frame | undefined): Content {
  const isUsual = whole.floors.every((floor, i) => floor.equals(trio.least[i]));
  const core = [
    'The core is empty: every point lies on the hatched side of some line.',
    'The core is a single point.',
    'The core is a line segment.',
    'No coalition does better alone than at a point in the core.',
  ][Math.min(coreCorners(trio, whole).length, 3)];
  const places = splits.map((split) => pointOf(panelOf(detail ?? whole, WIDTHS.narrow), split));
  const isCrowded = places.some((a, i) =>
    places.slice(0, i).some((b) => overlap({ ...a, ...MARKER }, { ...b, ...MARKER })),
  );
  return [
    'Each point is a way to divide the total. The nearer it lies to a corner, the better it is for that player',
    isUsual ? '; on the opposite side, that player does as well as alone. ' : '. ',
    core,
    detail && ' The second triangle enlarges the dashed part.',
    isCrowded && ' A marker that would cover another stands aside, on a line from its true place.',
  ];
}

function panelOf(frame: Frame, width: number): Panel {
  const [side, top] = [Math.min(width * 0.72, 420), 44];
  const bottom = top + (side * Math.sqrt(3)) / 2;
  const corners = [
    { x: width / 2, y: top },
    { x: (width - side) / 2, y: bottom },
    { x: (width + side) / 2, y: bottom },
  ];
  return { frame, corners };
}

function draw(trio: Trio, splits: readonly Triple[], frame: Frame, detail: Frame | undefined, width: number): Picture {
  const panel = panelOf(frame, width);
  const { corners } = panel;
  const room = new Room({ width, height: corners[1].y + 90 });
  const names = PLAYERS.map((player) => cornerLabel(trio, panel, room, player));
  const limits = PLAYERS.flatMap((player) => [
    limit(trio, panel, room, player, 'most'),
    !trio.least[player].equals(frame.floors[player]) && limit(trio, panel, room, player, 'least'),
  ]);
  const enlarged =
    detail && PLAYERS.map((i) => pointOf(panel, detail.floors.with(i, detail.floors[i].add(detail.side))));
  const points = splits.map((split) => pointOf(panel, split));
  const markers =
    detail && detail !== frame
      ? points.map((point, mark) => marker(mark, point)).reverse()
      : markersAt(points, room, corners);
  const content = [
    polyline(corners, 'frame', true),
    coreShape(coreCorners(trio, frame).map((corner) => pointOf(panel, corner))),
    limits,
    enlarged && polyline(enlarged, 'detail', true),
    markers,
    names,
  ];
  return cropped(content, width, room.taken);
}

/** A marker that would cover an earlier one stands aside, towards the middle, on a line from its true place. */
function markersAt(points: readonly Point[], room: Room, [top, left]: readonly Point[]): Content {
  const middle = { x: top.x, y: (top.y + 2 * left.y) / 3 };
  const placed = points.map((point) => room.take([{ ...point, ...MARKER }], () => 0));
  const moved = points.map((point, mark) => {
    if (placed[mark]) return undefined;
    const places = [16, 30].flatMap((radius) => placesAround(point, radius, MARKER));
    const crossings = (place: Box): number =>
      room.taken.filter((box) => crosses(between(point, place, 0.2), place, box)).length;
    const cost = (place: Box): number => distance(place, point) + distance(place, middle) / 4 + 40 * crossings(place);
    const place = room.take(places, cost) ?? point;
    return [
      line(point, place, 'leader'),
      marker(mark, place),
      html`<circle class="true-place" cx="${point.x}" cy="${point.y}" r="1.8"/>`,
    ];
  });
  return [placed.map((place, mark) => place && marker(mark, place)), moved];
}

function pointOf({ frame, corners }: Panel, split: Triple): Point {
  const weights = split.map((amount, i) => nearness(frame, i, amount));
  const along = (axis: 'x' | 'y'): number => corners.reduce((sum, corner, i) => sum + weights[i] * corner[axis], 0);
  return { x: along('x'), y: along('y') };
}

/** A core that is a point, a segment or a speck gets a wide rim, which shows around the markers on it. */
function coreShape(points: readonly Point[]): Content {
  if (points.length === 0) return undefined;
  const centre = points.reduce((mean, point, i) => between(mean, point, 1 / (i + 1)));
  const angle = ({ x, y }: Point): number => Math.atan2(y - centre.y, x - centre.x);
  const outline = points.toSorted((a, b) => angle(a) - angle(b));
  const isThin = points.length < 3 || points.every((point) => distance(point, centre) < 8);
  return (isThin ? ['rim', 'rim inner', 'core'] : ['core']).map((kind) => polyline(outline, kind, true));
}

/** What a coalition gets, or in a cost game pays, when it has this gain. */
function amountFor({ costsAlone }: Trio, members: readonly number[], gain: Rational): string {
  return brief(costsAlone ? sumOf(members.map((i) => costsAlone[i])).subtract(gain) : gain);
}

function cornerLabel(trio: Trio, { frame, corners }: Panel, room: Room, player: number): Content {
  const { x, y } = corners[player];
  const amount = amountFor(trio, [player], frame.floors[player].add(frame.side));
  const lines = [fitted(trio.players[player], 130), `${trio.costsAlone ? 'pays' : 'gets'} ${amount}`];
  const size = sizeOfLines(lines);
  const inwards = Math.max(size.width / 2 - corners[1].x, 0) * [0, 1, -1][player];
  const box = { x: x + inwards, y: y + (player === 0 ? -25 : 27), ...size };
  room.taken.push({ ...box, width: box.width + 16 });
  return html`<g class="corner" data-player="${player}">${label(box, lines)}</g>`;
}

/** The line on which a player has their least or their most, named after the coalition that would leave past it. */
function limit(trio: Trio, { frame, corners }: Panel, room: Room, player: number, bound: 'least' | 'most'): Content {
  const share = nearness(frame, player, trio[bound][player]);
  if (share < 0 || share >= 1) return undefined;
  const others = [(player + 1) % 3, (player + 2) % 3];
  const ends = others.map((other) => between(corners[other], corners[player], share));
  const middle = between(ends[0], ends[1], 0.5);
  const reach = (bound === 'most' ? 1 : -1) / distance(middle, corners[player]);
  const outwards = { x: (corners[player].x - middle.x) * reach, y: (corners[player].y - middle.y) * reach };
  const hatched = limitLine(ends[0], ends[1], outwards);

  const isOutside = (box: Box): boolean =>
    !isWithin(box, corners) && !PLAYERS.some((i) => crosses(corners[i], corners[(i + 1) % 3], box));
  // Each line first tries to leave the triangle by another side, and points at its label.
  for (const length of [16, 56]) {
    for (const [end, start] of [ends, ends.toReversed()]) {
      const beyond = (by: number): Point => between(end, start, -by / distance(start, end));
      for (const lines of claims(trio, player, bound)) {
        const places = placesAround(beyond(length), 3, sizeOfLines(lines)).filter(isOutside);
        const box = room.take(places, (place) => distance(place, beyond(length + 44)));
        if (box) return [hatched, line(end, beyond(length), 'limit'), label(box, lines, lines.length - 1)];
      }
    }
  }
  return hatched;
}

/** The lines of a limit's label, first wide and then narrow. */
function claims(trio: Trio, player: number, bound: 'least' | 'most'): string[][] {
  const alone = bound === 'least';
  const members = PLAYERS.filter((i) => (i === player) === alone);
  const value = alone ? trio.least[player] : trio.total.subtract(trio.most[player]);
  const [verb, sign] = trio.costsAlone ? ['pay', '≤'] : ['get', '≥'];
  const claim = `${verb}${alone ? 's' : ''} ${sign} ${amountFor(trio, members, value)}`;
  const names = (width: number): string[] =>
    members.map((i, k) => `${k > 0 ? '+ ' : ''}${fitted(trio.players[i], width)}`);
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
