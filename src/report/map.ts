// The places of a tour or a tree, with the links that are used and what each player pays.
import type { Chart } from '../base/abilities.ts';
import { fraction, toNumber } from '../exact/fraction.ts';
import { greatest } from '../exact/vector.ts';
import {
  colourOf,
  cropped,
  figure,
  forAnyScreen,
  label,
  line,
  marker,
  type Picture,
  polyline,
  sampleLine,
} from './figure.ts';
import { fitted, placesAround, Room, sizeOfLines } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';
import { type Box, between, boxOf, crosses, distance, meanOf, type Point } from './plane.ts';

const MARGIN = { x: 44, y: 44 };
const TALLEST = 520;
/** The most places that are drawn a second time to fit a phone. */
const ON_A_PHONE = 9;
/** More trips have no entries in the key, as their colours repeat. */
const MOST_IN_KEY = 7;
const ARROW = 5.5;

/** Links of one colour. Without a number they are grey. */
interface Layer {
  readonly links: Chart['links'][number];
  readonly colour: number | undefined;
}

/** `payments` are by player, as they are written. */
export function mapFigure(chart: Chart, payments: readonly string[]): Markup {
  const { names, links, isDirected, carriers } = chart;
  const given = chart.points?.map(([x, y]) => ({ x, y: -y }));
  const points = given ?? placed(chart);
  const caption = given
    ? 'The places stand at their coordinates, with x or east to the right, and y or north upwards.'
    : 'Only distances were given, so this is no map: the places stand about as far apart as a flat picture allows.';
  const depot = { sample: depotAt({ x: 0, y: 0 }), meaning: 'the depot' };
  const labels = names.map((name, i) => [fitted(name, 110), ...(!carriers && payments[i] ? [payments[i]] : [])]);
  const pictures = (layers: readonly Layer[], title: string): Content =>
    forAnyScreen((width) => draw(chart, layers, points, labels, width), title, points.length <= ON_A_PHONE);
  const lineKey = (colour: number | undefined, meaning: string) => ({
    sample: inColour(colour, sampleLine('curve')),
    meaning,
  });
  const link = isDirected ? (links.length > 1 ? 'a trip' : 'the tour') : 'a link of the tree';

  if (!carriers) {
    const place = { sample: html`<circle class="place" r="4.5"/>`, meaning: 'a place, with what it pays' };
    const lines =
      links.length > MOST_IN_KEY ? [] : links.map((_, k) => lineKey(k, links.length > 1 ? `trip ${k + 1}` : link));
    const layers = links.map((group, colour) => ({ links: group, colour }));
    return figure(pictures(layers, chart.heading), [depot, place, ...lines], caption);
  }
  const stops = carriers.map(({ name }, k) => ({
    sample: marker(k),
    meaning: html`<bdi>${name}</bdi> pays ${payments[k]}`,
  }));
  const together = links.map((group) => ({ links: group, colour: undefined }));
  const alone = carriers.flatMap((carrier, colour) => carrier.links.map((group) => ({ links: group, colour })));
  const own = carriers.map(({ name }, k) => ({
    sample: [inColour(k, sampleLine('curve')), marker(k)],
    meaning: html`<bdi>${name}</bdi>`,
  }));
  return html`<h3>Together</h3>${figure(pictures(together, 'All together'), [depot, lineKey(undefined, link), ...stops], caption)}
    <h3>Each alone</h3>${figure(pictures(alone, 'Each alone'), [depot, ...own], 'The same places, as each owner would serve its own.')}`;
}

function inColour(colour: number | undefined, content: Content): Markup {
  return colour === undefined
    ? html`<g color="grey">${content}</g>`
    : html`<g class="${colourOf(colour)}">${content}</g>`;
}

/** Positions that come close to the distances, by stress majorisation. It starts from a circle in the order of the links. */
function placed({ distances, links }: Chart): Point[] {
  const longest = greatest(distances.flat()) || 1n;
  // Places at no distance are still drawn apart.
  const wanted = distances.map((row, a) =>
    row.map((there, b) => 0.04 + toNumber(fraction(there + distances[b][a], 2n * longest))),
  );
  const order = links.flat().map(([, to]) => to);
  const points = distances.map((_, place) => {
    const angle = (2 * Math.PI * order.indexOf(place)) / (order.length + 1);
    return { x: Math.cos(angle), y: Math.sin(angle) };
  });
  for (let step = 0; step < 300; step++) {
    points.forEach((point, a) => {
      const pulls = points.flatMap((other, b) =>
        a === b ? [] : [between(other, point, wanted[a][b] / (distance(other, point) || 1))],
      );
      points[a] = meanOf(pulls);
    });
  }
  return points;
}

function draw(
  { isDirected, carriers }: Chart,
  layers: readonly Layer[],
  given: readonly Point[],
  labels: readonly string[][],
  width: number,
): Picture {
  const box = boxOf(given);
  const fit = Math.min((width - 2 * MARGIN.x) / box.width, (TALLEST - 2 * MARGIN.y) / box.height);
  const scale = Number.isFinite(fit) ? fit : 0;
  const points = given.map(({ x, y }) => ({
    x: width / 2 + (scale * (x - box.x) || 0),
    y: TALLEST / 2 + (scale * (y - box.y) || 0),
  }));
  const room = new Room({ width, height: TALLEST });
  room.taken.push(...points.map((point) => ({ ...point, width: 10, height: 10 })));

  const depot = points.length - 1;
  const playerAt = (place: number): number => carriers?.findIndex(({ stops }) => stops.includes(place)) ?? place;
  const links = layers.flatMap((layer) => layer.links);
  const cost = (place: Box): number => {
    const hidden = links.filter(([a, b]) => crosses(points[a], points[b], place));
    return 3 * hidden.length + room.neighbours(place, 6);
  };
  const names = [depot, ...points.slice(0, -1).keys()].map((i) => {
    const around = (radii: number[]): Box[] => placesAround(points[i], radii, sizeOfLines(labels[i]));
    const near = room.take(around([9]), cost);
    const place = near ?? room.take(around([26, 48, 70]), (far) => cost(far) + distance(far, points[i]) / 10);
    if (!place) return undefined;
    const edge = {
      x: place.x + Math.max(-place.width / 2, Math.min(points[i].x - place.x, place.width / 2)),
      y: place.y + Math.max(-place.height / 2, Math.min(points[i].y - place.y, place.height / 2)),
    };
    return [
      !near && line(points[i], edge, 'axis'),
      i === depot ? label(place, labels[i]) : html`<g data-player="${playerAt(i)}">${label(place, labels[i])}</g>`,
    ];
  });
  const lines = layers.map(({ links: group, colour }) => {
    const drawn = group.map(([a, b]) => [
      line(points[a], points[b], 'curve'),
      isDirected && group.length > 2 && arrow(points[a], points[b]),
    ]);
    return inColour(colour, drawn);
  });
  const dots =
    carriers?.map(({ stops }, k) => html`<g data-player="${k}">${stops.map((stop) => marker(k, points[stop]))}</g>`) ??
    points
      .slice(0, -1)
      .map(({ x, y }, i) => html`<circle class="place" data-player="${i}" cx="${x}" cy="${y}" r="4.5"/>`);
  return cropped([lines, dots, depotAt(points[depot]), names], room.taken);
}

function depotAt({ x, y }: Point): Markup {
  return html`<rect class="place depot" x="${x - 6}" y="${y - 6}" width="12" height="12"/>`;
}

/** An arrowhead halfway, if there is room for one. */
function arrow(from: Point, to: Point): Content {
  const length = distance(from, to);
  if (length < 5 * ARROW) return undefined;
  const [tail, tip] = [-1, 1].map((side) => between(from, to, 0.5 + (side * ARROW) / length));
  const [dx, dy] = [0.4 * (tip.y - tail.y), 0.4 * (tail.x - tip.x)];
  return polyline([{ x: tail.x + dx, y: tail.y + dy }, tip, { x: tail.x - dx, y: tail.y - dy }], 'arrow', true);
}
