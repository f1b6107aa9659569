// The tetrahedron of a four-player game, with the core as a solid in it, and each rule's point. A cost game appears as
// its savings.
import { termsFor } from '../base/words.ts';
import { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { type Corner, cornersOf } from '../questions/corners.ts';
import { membersOf } from '../table/coalition.ts';
import { atBothWidths, cropped, figure, label, line, type Picture, polyline, sampleLine, WIDTHS } from './figure.ts';
import type { Format } from './format.ts';
import { fitted, placesAround, Room, sizeOfLines } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';
import { sumOf } from './numbers.ts';
import { type Box, boxOf, crosses, distance, meanOf, outlineOf, type Point } from './plane.ts';
import { keyOf, type Series } from './series.ts';
import { CORE_KEY, coreShape, markersAt, pointAt, Simplex, splitsOf, stacked } from './simplex.ts';
import { table } from './tables.ts';

/** A point of the picture, and how far it stands out towards the eye. */
type Solid = Point & { readonly z: number };

/** Splits as each player's share of what is left above the floors. */
type Shares = readonly (readonly number[])[];

interface Scene {
  /** By player: the corner of the tetrahedron, and its label. */
  readonly tips: readonly Solid[];
  readonly names: readonly (readonly string[])[];
  readonly corners: readonly Corner[];
  readonly core: readonly Point[];
  readonly splits: readonly Point[];
  readonly marks: readonly number[];
}

const PLAYERS = [0, 1, 2, 3];
const COALITIONS = Array.from({ length: 14 }, (_, i) => i + 1);
/** The turns about the upright axis, in degrees, from which the tetrahedron itself is easy to read. */
const TURNS = [20, 16, 12, 24].flatMap((turn) => [turn, -turn]).flatMap((turn) => [turn, turn + 120, turn + 240]);
const TILT = 0.3;
/** The core gets a picture of its own if that is so many times as large. */
const WORTH_ENLARGING = 1.6;

export function tetrahedronFigure(game: Game, series: readonly Series[], format: Format): Markup {
  const corners = cornersOf(game);
  const [ofCore, ofRules] = [corners.map(({ gains }) => gains.map(Rational.reduce)), splitsOf(game, series)];
  const [total, ...own] = [game.total, ...game.singles].map(Rational.from);
  // The splits that give each player its own value or more, widened to hold the rules' splits and to have a size.
  const tight = Simplex.around(total, [own, ...ofRules]);
  const simplex = tight.side.numerator > 0n ? tight : tight.widened(sumOf(own).subtract(total).add(game.scale));
  const isUsual = simplex.floors.every((floor, i) => floor.equals(own[i]));
  const [core, splits] = [ofCore, ofRules].map((list) => list.map((gains) => simplex.shares(gains)));
  const tips = TURNS.map(tipsAt).reduce((a, b) => (clarity(b, corners, core) > clarity(a, corners, core) ? b : a));
  const names = game.players.map((name, i) => [
    fitted(name, 84),
    `${termsFor(game.cost).keeps} ${format.label(game.unscaled(simplex.most(i)))}`,
  ]);
  const marks = series.map(({ mark }) => mark);
  const scene = { tips, names, corners, core: projected(tips, core), splits: projected(tips, splits), marks };

  const isEnlarged = core.length > 1 && extentOf(tips) > WORTH_ENLARGING * extentOf([...scene.core, ...scene.splits]);
  const wide = isEnlarged ? WIDTHS.wide / 2 - 10 : 560;
  const panels = [
    atBothWidths((width) => draw(scene, width, true, !isEnlarged), 'The tetrahedron of all splits', wide),
    isEnlarged && atBothWidths((width) => draw(scene, width, false, true), 'The core, enlarged', wide),
  ];
  const noteOn = (split: Series): Content => core.length > 0 && !split.inCore && ' (outside the core)';
  const key = [
    ...series.map((split) => ({ ...keyOf(split), meaning: [keyOf(split).meaning, noteOn(split)] })),
    ...(core.length > 0 ? [CORE_KEY] : []),
    { sample: sampleLine('axis behind'), meaning: 'an edge at the back' },
  ];
  const caption = [
    'Each point of the tetrahedron is a way to divide the total. The nearer it lies to a tip, the better it is for that player',
    isUsual ? '; on the opposite face, that player does as well as alone. ' : '. ',
    ['The core is empty.', 'The core is a single point.', 'The core is a line segment.'][core.length] ??
      'No coalition does better alone than at a point in the core. A marker outside it may lie in front of it or behind it.',
    isEnlarged && ' The second picture enlarges the core, as seen from the same side.',
  ];
  return html`${figure(html`<div class="panels level">${panels}</div>`, key, caption)}${cornerTable(game, corners, format)}`;
}

/** A regular tetrahedron around (0, 0, 0), with the first player on top, seen from a little above. */
function tipsAt(turn: number): Solid[] {
  return PLAYERS.map((player) => {
    const angle = ((turn + 120 * player) * Math.PI) / 180;
    const [radius, down] = player === 0 ? [0, -1] : [Math.sqrt(8) / 3, 1 / 3];
    const [x, z] = [radius * Math.sin(angle), radius * Math.cos(angle)];
    return { x, y: down * Math.cos(TILT) + z * Math.sin(TILT), z: z * Math.cos(TILT) - down * Math.sin(TILT) };
  });
}

function projected(tips: readonly Point[], splits: Shares): Point[] {
  return splits.map((shares) => pointAt(tips, shares));
}

/** The core's faces. On each, one coalition gets just its value, and the face looks away from that coalition's tips. */
function facesOf(tips: readonly Solid[], corners: readonly Corner[]): { members: number[]; normal: Solid }[] {
  return COALITIONS.map((set) => {
    const [x, y, z] = (['x', 'y', 'z'] as const).map(
      (axis) => -membersOf(set).reduce((sum, i) => sum + tips[i][axis], 0),
    );
    return { members: [...corners.keys()].filter((k) => corners[k].tight.includes(set)), normal: { x, y, z } };
  }).filter(({ members }) => members.length > 2);
}

/** A view is good if no two corners fall together, and no face is seen from its edge. */
function clarity(tips: readonly Solid[], corners: readonly Corner[], core: Shares): number {
  const points = projected(tips, core);
  const gaps = points.flatMap((a, i) => points.slice(0, i).map((b) => distance(a, b)));
  return Math.min(2, ...gaps) * Math.min(0.3, ...facesOf(tips, corners).map(({ normal }) => Math.abs(normal.z)));
}

function extentOf(points: readonly Point[]): number {
  const { width, height } = boxOf(points);
  return Math.max(width, height) || Infinity;
}

/** `isWhole` shows the tetrahedron, and `isDetailed` numbers the core's corners and parts the markers. */
function draw(scene: Scene, width: number, isWhole: boolean, isDetailed: boolean): Picture {
  const shown = isWhole ? scene.tips : [...scene.core, ...scene.splits];
  const [centre, scale] = [boxOf(shown), (width - (isWhole ? 110 : 90)) / extentOf(shown)];
  // A long label may stand out a little. The picture then shrinks to fit.
  const middle = { x: width / 2 + 20, y: width / 2 + 20 };
  const [tips, core, splits] = [scene.tips, scene.core, scene.splits].map((points) =>
    points.map(({ x, y }) => ({ x: middle.x + scale * (x - centre.x), y: middle.y + scale * (y - centre.y) })),
  );
  const room = new Room({ width: 2 * middle.x, height: 2 * middle.y });
  const edges = PLAYERS.flatMap((a) => PLAYERS.slice(0, a).map((b) => [a, b]));
  // The face opposite a tip looks at the eye if that tip points away.
  const isSeen = (edge: number[]): boolean => PLAYERS.some((i) => !edge.includes(i) && scene.tips[i].z < 0);
  const frame = (seen: boolean): Content =>
    isWhole &&
    edges
      .filter((edge) => isSeen(edge) === seen)
      .map(([a, b]) => line(tips[a], tips[b], seen ? 'axis' : 'axis behind'));
  const solid = solidOf(scene, core);
  const strokes = [...solid.edges, ...(isWhole ? edges.map(([a, b]) => [tips[a], tips[b]]) : [])];
  const beside = (point: Point, lines: readonly string[], from: Point): Content => {
    const cost = (place: Box): number =>
      100 * strokes.filter(([a, b]) => crosses(a, b, place)).length -
      distance(place, from) +
      3 * distance(place, point);
    const box = room.take(placesAround(point, core.length < 3 ? [14, 24] : [6, 14], sizeOfLines(lines)), cost);
    return box && html`<g class="corner">${label(box, lines)}</g>`;
  };

  const names = isWhole && tips.map((tip, i) => html`<g data-player="${i}">${beside(tip, scene.names[i], middle)}</g>`);
  const markers = isDetailed ? markersAt(splits, scene.marks, room, middle) : stacked(splits, scene.marks);
  const numbers = isDetailed && core.length > 1 && core.map((point, k) => beside(point, [String(k + 1)], meanOf(core)));
  const backdrop =
    isWhole && edges.map(([a, b]) => a > 0 && b > 0 && polyline([tips[0], tips[a], tips[b]], 'backdrop', true));
  const content = [backdrop, frame(false), solid.content, frame(true), markers, numbers, names];
  return cropped(content, [...room.taken, boxOf([...(isWhole ? tips : core), ...splits])]);
}

function solidOf({ tips, corners }: Scene, points: readonly Point[]): { content: Content; edges: Point[][] } {
  const front = facesOf(tips, corners).filter(({ normal }) => normal.z > 0);
  // Two corners are joined if no third is tight wherever both of them are.
  const isEdge = (a: number, b: number): boolean => {
    const common = corners[a].tight.filter((set) => corners[b].tight.includes(set));
    return corners.filter(({ tight }) => common.every((set) => tight.includes(set))).length === 2;
  };
  const pairs = points.flatMap((_, a) => points.slice(0, a).map((_, b) => [a, b])).filter(([a, b]) => isEdge(a, b));
  const edges = pairs.map((pair) => pair.map((k) => points[k]));
  if (front.length === 0) return { content: coreShape(points), edges };
  const faces = front.map(({ members, normal }) => {
    const outline = outlineOf(members.map((k) => points[k]));
    // The light comes from the upper left.
    const shade = 0.17 + 0.12 * (normal.x + normal.y);
    return html`${polyline(outline, 'core', true)}<g opacity="${shade}">${polyline(outline, 'shade', true)}</g>`;
  });
  const hidden = edges.filter((_, e) => !front.some(({ members }) => pairs[e].every((k) => members.includes(k))));
  return { content: [faces, hidden.map(([a, b]) => line(a, b, 'core behind'))], edges };
}

function cornerTable(game: Game, corners: readonly Corner[], format: Format): Content {
  if (corners.length === 0) return undefined;
  const amounts = corners.map(({ gains }) => gains.map((gain, player) => game.stated([player], gain)));
  const write = format.writerOfRounded(amounts.flat());
  const columns = [
    { heading: 'Corner', cell: (k: number) => String(k + 1) },
    ...PLAYERS.map((i) => ({ heading: format.heading(game.players[i]), cell: (k: number) => write(amounts[k][i]) })),
  ];
  const listed = table('The corners of the core', [...corners.keys()], columns);
  return html`<div class="whole corners"><p>What each ${termsFor(game.cost).gets} at the corners of the core:</p>${listed}</div>`;
}
