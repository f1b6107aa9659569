// The triangle of a three-player game, with the core and each rule's point.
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
  meanOf,
  outlineOf,
  overlap,
  type Point,
  placesAround,
  Room,
  sizeOfLines,
} from '../labels.ts';
import { type Content, html, type Markup } from '../markup.ts';
import { keyOf, type Series } from '../series.ts';
import {
  amountFor,
  coreCorners,
  detailFrame,
  type Frame,
  type Panel,
  PLAYERS,
  panelOf,
  pointOf,
  type Trio,
  type Triple,
  wholeFrame,
} from './geometry.ts';
import { limit, limitLine } from './limits.ts';

/** The room that a marker needs, in pixels. */
const MARKER = { width: 12, height: 12 };

export function triangleFigure(trio: Trio, series: readonly Series[]): Markup {
  const { costsAlone } = trio;
  const splits = series.map(({ amounts }) => amounts.map((amount, i) => costsAlone?.[i].subtract(amount) ?? amount));
  const marks = series.map(({ mark }) => mark);
  const whole = wholeFrame(trio, splits);
  const detail = detailFrame(trio.total, whole, splits);
  const widths = { wide: detail ? WIDTHS.wide / 2 - 20 : WIDTHS.wide, narrow: WIDTHS.narrow };
  const panels = [
    atBothWidths((width) => draw(trio, splits, marks, whole, detail, widths[width]), 'The triangle of all splits'),
    detail &&
      atBothWidths(
        (width) => draw(trio, splits, marks, detail, detail, widths[width]),
        'A part of the triangle, enlarged',
      ),
  ];
  const key = [...series.map(keyOf), ...regionKey(coreCorners(trio, whole).length > 0, detail !== undefined)];
  return figure(html`<div class="panels">${panels}</div>`, key, caption(trio, splits, whole, detail));
}

function regionKey(hasCore: boolean, enlarged: boolean): KeyEntry[] {
  const core = html`<rect class="core" x="-11" y="-6" width="22" height="12"/>`;
  const part = html`<path class="detail" d="M0-7 8 7H-8z"/>`;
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

function draw(
  trio: Trio,
  splits: readonly Triple[],
  marks: readonly number[],
  frame: Frame,
  detail: Frame | undefined,
  width: number,
): Picture {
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
      ? points.map((point, i) => marker(marks[i], point)).reverse()
      : markersAt(points, marks, room, { x: corners[0].x, y: (corners[0].y + 2 * corners[1].y) / 3 });
  const content = [
    polyline(corners, 'frame', true),
    coreShape(coreCorners(trio, frame).map((corner) => pointOf(panel, corner))),
    limits,
    enlarged && polyline(enlarged, 'detail', true),
    markers,
    names,
  ];
  return cropped(content, room.taken);
}

/** A marker that would cover an earlier one stands aside, towards the middle, on a line from its true place. */
export function markersAt(points: readonly Point[], marks: readonly number[], room: Room, middle: Point): Content {
  const placed = points.map((point) => room.take([{ ...point, ...MARKER }], () => 0));
  const moved = points.map((point, i) => {
    if (placed[i]) return undefined;
    const places = [16, 30].flatMap((radius) => placesAround(point, radius, MARKER));
    const crossings = (place: Box): number =>
      room.taken.filter((box) => crosses(between(point, place, 0.2), place, box)).length;
    const cost = (place: Box): number => distance(place, point) + distance(place, middle) / 4 + 40 * crossings(place);
    const place = room.take(places, cost) ?? point;
    return [
      line(point, place, 'leader'),
      marker(marks[i], place),
      html`<circle class="true-place" cx="${point.x}" cy="${point.y}" r="1.8"/>`,
    ];
  });
  return [placed.map((place, i) => place && marker(marks[i], place)), moved];
}

/** A core that is a point, a segment or a speck gets a wide rim, which shows around the markers on it. */
export function coreShape(points: readonly Point[]): Content {
  if (points.length === 0) return undefined;
  const [centre, outline] = [meanOf(points), outlineOf(points)];
  const isThin = points.length < 3 || points.every((point) => distance(point, centre) < 8);
  return (isThin ? ['rim', 'rim inner', 'core'] : ['core']).map((kind) => polyline(outline, kind, true));
}

function cornerLabel(trio: Trio, { frame, corners }: Panel, room: Room, player: number): Content {
  const { x, y } = corners[player];
  const amount = amountFor(trio, [player], frame.floors[player].add(frame.side));
  const lines = [fitted(trio.players[player], 130), `${trio.costsAlone ? 'pays' : 'gets'} ${amount}`];
  const size = sizeOfLines(lines);
  const inwards = Math.max(size.width / 2 - corners[1].x, 0) * [0, 1, -1][player];
  const box = { x: x + inwards, y: y + (player === 0 ? -29 : 29), ...size };
  room.taken.push({ ...box, width: box.width + 16 });
  return html`<g class="corner" data-player="${player}">${label(box, lines)}</g>`;
}
