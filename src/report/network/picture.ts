// The network, with the matching marked and payoffs as size.
import { fraction } from '../../exact/fraction.ts';
import type { Game } from '../../games/kinds.ts';
import type { Solution } from '../../questions/solve.ts';
import { counted, grouped } from '../../text.ts';
import { cropped, figure, forAnyScreen, type KeyEntry, label, type Picture, sampleLine, text } from '../figure.ts';
import { fitted, LINE_HEIGHT, placesAround, Room, sizeOfLines, textWidth } from '../labels.ts';
import { type Content, html, type Markup } from '../markup.ts';
import { brief } from '../numbers.ts';
import { type Box, between, crosses, distance, meanOf, type Point, type Size } from '../plane.ts';
import { type Drawing, drawComponents, packed, spread } from './layout.ts';
import { type Link, type Network, type Part, partToDraw } from './part.ts';

/**
 * How a network is drawn depends on its size. A few players have their payoffs and weights written in.
 * Many are named where there is room. In a crowd, only the best paid are.
 *
 * `radius` and `padding` are shares of the side of the square that each player would get if all shared the room evenly.
 */
const LOOKS = {
  few: { height: 580, margin: { x: 44, y: 58 }, radius: 0.18, padding: 0.26, oblong: 1, named: Infinity },
  many: { height: 880, margin: { x: 68, y: 36 }, radius: 0.19, padding: 0.26, oblong: 1.6, named: Infinity },
  crowd: { height: 920, margin: { x: 18, y: 18 }, radius: 0.42, padding: 0.13, oblong: 1, named: 12 },
} as const;
type Look = keyof typeof LOOKS;

/** The most players, and pairs, that are drawn a second time to fit a phone. */
const ON_A_PHONE = 7;
const WIDEST_NAME = 130;

type Circle = Point & { readonly radius: number };

interface Scene extends Part {
  readonly game: Game;
  readonly components: readonly Drawing[];
  readonly look: Look;
  /** A player's payoff, or in a cost game its saving, as it is written. */
  readonly format: (player: number) => string;
  /** What the picture calls the things that it shows. */
  readonly words: typeof OF_PAIRS & typeof OF_GAINS;
}

const OF_PAIRS = { tie: 'pair', best: 'matching', inOne: 'matched player', inNone: 'unmatched player' };
const OF_GROUPS = { tie: 'group', best: 'packing', inOne: 'player in a group', inNone: 'player who stays alone' };
const OF_GAINS = { amount: 'payoff', gain: 'gain', top: 'the best paid' };
const OF_COSTS = { amount: 'saving', gain: 'saving', top: 'those who save most' };

function keyOf({ dots, words: { tie, best, inOne, inNone } }: Scene): KeyEntry[] {
  const key = [
    { sample: sampleLine('matched'), meaning: `${tie} in the best ${best}` },
    { sample: sampleLine('possible'), meaning: `other possible ${tie}` },
    { sample: html`<circle class="dot" r="6"/>`, meaning: inOne },
    { sample: html`<circle class="dot alone" r="5.5"/>`, meaning: inNone },
  ];
  return dots.every(({ matched }) => matched) ? key.slice(0, 2) : key;
}

export function networkFigure(game: Game, network: Network, solution: Solution, format: Scene['format']): Markup {
  const part = partToDraw(network, solution);
  const words = { ...('graph' in network ? OF_PAIRS : OF_GROUPS), ...(solution.savings ? OF_COSTS : OF_GAINS) };
  const scene = { ...part, game, components: drawComponents(part), look: lookOf(part), format, words };
  const title = `The network of ${counted(game.players.length, 'player')}, with the best ${words.best} marked`;
  const fitsPhone = part.dots.length <= ON_A_PHONE && part.links.length <= ON_A_PHONE;
  const pictures = forAnyScreen((width) => draw(scene, width), title, fitsPhone);
  return figure(pictures, keyOf(scene), caption(scene));
}

function lookOf({ dots, links }: Part): Look {
  if (dots.length <= 14 && links.reduce((count, { ends }) => count + ends.length, 0) <= 40) return 'few';
  return dots.length <= 150 ? 'many' : 'crowd';
}

function caption({ game: { players }, dots, links, look, thinned, loners, words }: Scene): Content {
  const { tie, best, amount, gain, top } = words;
  const labels = {
    few: `Each player's ${amount} stands under the name, and each ${tie}'s ${gain} on its line.`,
    many: 'A name is left out where there is no room.',
    crowd: `A few of ${top} are named.`,
  };
  return [
    dots.length + loners < players.length
      ? `Of the ${grouped(players.length)} players, the ${dots.length} nearest to ${top} are drawn. `
      : loners > 0 && `Left out: ${counted(loners, 'player')} with no possible partner. `,
    links.some(({ ends }) => ends.length > 2) && 'The lines of a group of three or more meet in its middle. ',
    `The area of a circle grows with the ${amount}. ${labels[look]}`,
    thinned && ` Of the ${tie}s outside the ${best}, only each player's heaviest are drawn.`,
  ];
}

function draw(scene: Scene, width: number): Picture {
  const { game, dots, links, look, format } = scene;
  const canvas = { width, height: Math.min(LOOKS[look].height, 440 + 10 * dots.length) };
  const circles = placeCircles(scene, canvas);
  const named = [...dots.keys()].sort((i, j) => dots[j].size - dots[i].size).slice(0, LOOKS[look].named);
  const room = new Room(canvas);
  room.taken.push(...named.map((i) => squareAround(circles[i])));
  const names = named.map((i) => writeName(scene, circles, room, i));
  const weights = look === 'few' && writeWeights(scene, circles, room);

  const path = (matched: boolean): Content =>
    links
      .filter((link) => link.matched === matched)
      .flatMap((link) => strokesOf(link, circles))
      .map(([a, b]) => html`M${a.x} ${a.y}L${b.x} ${b.y}`);
  const discs = dots.map(({ player, matched }, i) => {
    const { x, y, radius } = circles[i];
    return html`<circle class="dot${!matched && ' alone'}" data-player="${player}" cx="${x}" cy="${y}"
      r="${radius}"><title>${game.players[player]}: ${format(player)}</title></circle>`;
  });
  const lines = html`<path class="possible" d="${path(false)}"/><path class="matched" d="${path(true)}"/>`;
  const content = html`<g class="${look}">${lines}${discs}${weights}${names}</g>`;
  return cropped(content, [...room.taken, ...circles.map(squareAround)]);
}

/** A pair is one line. A larger group has one from each member to its middle. */
function strokesOf({ ends }: Link, circles: readonly Circle[]): [Point, Point][] {
  if (ends.length === 2) return [[circles[ends[0]], circles[ends[1]]]];
  const middle = meanOf(ends.map((dot) => circles[dot]));
  return ends.map((dot) => [circles[dot], middle]);
}

function squareAround({ x, y, radius }: Circle): Box {
  return { x, y, width: 1.8 * radius, height: 1.8 * radius };
}

function placeCircles({ dots, components, look }: Scene, canvas: Size): Circle[] {
  const { margin, radius, padding, oblong } = LOOKS[look];
  const room = { width: canvas.width - 2 * margin.x, height: canvas.height - 2 * margin.y };
  const side = Math.min(Math.sqrt((room.width * room.height) / dots.length), 120);
  // Where most are paid nearly the largest amount, the circles must be smaller, or they would hide the lines.
  const meanSize = dots.reduce((sum, { size }) => sum + size, 0) / dots.length;
  const largest = Math.min(side * radius, (side * 0.16) / Math.sqrt(meanSize), 22);
  const radii = dots.map(({ size }) => Math.max(largest * Math.sqrt(size), Math.min(3.5, side / 10)));
  const reaches = radii.map((radius) => radius / oblong + side * padding);
  const points = spread(packed(components, room.width / room.height), room, reaches, oblong);
  return points.map(({ x, y }, i) => ({ x: x + margin.x, y: y + margin.y, radius: radii[i] }));
}

/** How many lines a label would hide. A line of the matching counts for several. */
function hiddenLines({ links }: Scene, circles: readonly Circle[], box: Box): number {
  const hidden = links.filter((link) => strokesOf(link, circles).some(([a, b]) => crosses(a, b, box)));
  return hidden.reduce((sum, { matched }) => sum + (matched ? 20 : 1), 0);
}

function writeWeights(scene: Scene, circles: readonly Circle[], room: Room): Content {
  return scene.links.map((link) => {
    const { ends, weight, matched } = link;
    const [a, b] = [circles[ends[0]], circles[ends[1]]];
    const words = brief(scene.game.unscaled(fraction(weight)));
    const size = { width: textWidth(words) + 8, height: LINE_HEIGHT + 2 };
    const middle = 0.5 + (a.radius - b.radius) / (2 * distance(a, b));
    const points =
      ends.length === 2
        ? [0, -0.12, 0.12, -0.24, 0.24].map((shift) => between(a, b, middle + shift))
        : [1, 0.7, 0.5].flatMap((part) => strokesOf(link, circles).map(([from, to]) => between(from, to, part)));
    const places = points.map((point) => ({ ...point, ...size }));
    const box = room.take(places, (place) => hiddenLines(scene, circles, place));
    return box && [plate(box, matched ? 'plate strong' : 'plate'), text(box, words, 'middle')];
  });
}

function writeName(scene: Scene, circles: readonly Circle[], room: Room, dot: number): Content {
  const { player } = scene.dots[dot];
  const { x, y, radius } = circles[dot];
  const crowd = scene.look === 'crowd';
  const lines = [
    fitted(scene.game.players[player], WIDEST_NAME),
    ...(scene.look === 'few' ? [scene.format(player)] : []),
  ];
  // Next to another circle or label, a name could be taken for somebody else's.
  const cost = (place: Box): number =>
    hiddenLines(scene, circles, place) + (crowd ? 400 : 6) * room.neighbours(place, 8);
  const box = room.take(placesAround({ x, y }, [radius + 2.5], sizeOfLines(lines)), cost);
  if (!box) return undefined;
  const emphasis = crowd && [
    html`<circle class="ring" cx="${x}" cy="${y}" r="${radius + 1}"/>`,
    plate(box, 'plate strong'),
  ];
  return html`<g data-player="${player}">${emphasis}${label(box, lines)}</g>`;
}

function plate({ x, y, width, height }: Box, kind: string): Markup {
  return html`<rect class="${kind}" x="${x - width / 2}" y="${y - height / 2}"
    width="${width}" height="${height}" rx="4"/>`;
}
