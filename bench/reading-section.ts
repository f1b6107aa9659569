// Reads each main format at a usual size and at ten times that size.
import { execFileSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import type { ReadOptions } from '../src/index.ts';
import { grouped } from '../src/text.ts';
import { type Bench, markdownTable, verdict } from './bench.ts';
import { beside, median } from './measure.ts';

const RUNS = 3;
/** Per byte, a large file may cost this many times as much as a usual one: caches hold less of it. Quadratic is 10. */
const MOST_GROWTH = 2;

interface Format {
  readonly name: string;
  /** The usual number of pairs or values, and about ten times as many. */
  readonly sizes: readonly [number, number];
  readonly write: (size: number) => string | Uint8Array;
  readonly options?: ReadOptions;
  readonly isRefused?: boolean;
}

const joined = (count: number, item: (i: number) => string, separator = '\n'): string =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);
const valueAt = (i: number): number => 1 + ((i * 7919) % 100_003);
/** A graph has five pairs for each player. */
const nodes = (pairs: number, node: (id: number) => string, separator?: string): string =>
  joined(pairs / 5, (i) => node(i + 1), separator);

function edges(
  pairs: number,
  edge: (u: number, v: number, w: number, i: number) => string,
  separator?: string,
): string {
  const players = pairs / 5;
  const partner = (i: number): number => (i + 1 + 977 * Math.floor(i / players)) % players;
  return joined(pairs, (i) => edge((i % players) + 1, partner(i) + 1, valueAt(i), i), separator);
}

function matrix(cells: number): string {
  const side = Math.round(Math.sqrt(cells));
  const row = (i: number): string => `r${i},${joined(side, (j) => String(valueAt(i * side + j)), ',')}`;
  return `,${joined(side, (j) => `c${j}`, ',')}\n${joined(side, row)}`;
}

function workbook(pairs: number): Uint8Array {
  return sheet(edges(pairs, (...cells) => `<row>${joined(3, (i) => `<c><v>${cells[i]}</v></c>`, '')}</row>`));
}

function sheet(rows: string): Uint8Array {
  return zipSync({
    'xl/workbook.xml': strToU8('<workbook><sheet name="Pairs" r:id="1"/></workbook>'),
    'xl/_rels/workbook.xml.rels': strToU8('<Relationship Id="1" Type="/worksheet" Target="pairs.xml"/>'),
    'xl/pairs.xml': strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  });
}

const coalition = (mask: number): string => [...'ABCDEFGHIJKLMNOPQRST'].filter((_, i) => (mask >> i) & 1).join('+');
const GRAPH = [50_000, 500_000] as const;

const FORMATS: readonly Format[] = [
  {
    name: 'edge list',
    sizes: GRAPH,
    write: (size) => `a,b,gain\n${edges(size, (u, v, w) => `p${u},p${v},${w / 100}`)}`,
  },
  { name: 'edge list with quotes', sizes: GRAPH, write: (size) => edges(size, (u, v, w) => `"p${u}","p${v}",${w}\r`) },
  { name: 'matrix', sizes: GRAPH, write: matrix },
  {
    name: 'DIMACS',
    sizes: GRAPH,
    write: (size) => `p edge ${size / 5} ${size}\n${edges(size, (u, v, w) => `e ${u} ${v} ${w}`)}`,
  },
  {
    name: 'GraphML',
    sizes: GRAPH,
    write: (size) => `<graphml><graph>${nodes(size, (id) => `<node id="${id}"/>`)}
      ${edges(size, (u, v, w) => `<edge source="${u}" target="${v}"><data key="weight">${w}</data></edge>`)}</graph></graphml>`,
  },
  {
    name: 'GML',
    sizes: GRAPH,
    write: (size) => `graph [ ${nodes(size, (id) => `node [ id ${id} ]`)}
      ${edges(size, (u, v, w) => `edge [ source ${u} target ${v} value ${w} ]`)} ]`,
  },
  {
    name: 'node-link JSON',
    sizes: GRAPH,
    write: (size) => `{"nodes": [${nodes(size, (id) => `{"id": ${id}}`, ',')}],
      "links": [${edges(size, (source, target, weight) => JSON.stringify({ source, target, weight }), ',')}]}`,
  },
  { name: 'xlsx', sizes: GRAPH, write: workbook },
  {
    name: 'table',
    sizes: [2 ** 16 - 1, 2 ** 20 - 1],
    write: (size) => joined(size, (i) => `${coalition(i + 1)},${valueAt(i)}`),
  },
  {
    name: 'vector',
    sizes: [2 ** 19 - 1, 2 ** 23 - 1],
    write: (size) => joined(size, (i) => String(valueAt(i))),
    options: { order: 'size' },
  },
];

/** Small or cheap files that would take long to read to the end. */
const REFUSED: readonly Format[] = [
  { name: 'a dense matrix past the limit', write: () => matrix(11_000_000) },
  {
    name: 'JSON neighbour lists past the limit',
    write: () =>
      `{${joined(600_000, (u) => `"${u}":[${joined(10, (i) => String((u + i + 1) % 600_000), ',')}]`, ',')}}`,
  },
  {
    name: 'cells in column XFD',
    write: () => sheet(joined(20_000, (i) => `<row><c><v>${i}</v></c><c r="XFD${i + 1}"><v>1</v></c></row>`)),
  },
].map((format) => ({ ...format, sizes: [0, 0], isRefused: true }));
/** A refusal may take as long as reading the larger edge list so many times. */
const MOST_FOR_REFUSAL = 2;

/** Runs in a process of its own, so that the peak of its memory is that of one file. */
const READER = `
  const [library, file, options, expected] = process.argv.slice(1);
  const [{ readGame }, { readFileSync }] = await Promise.all([import(library), import('node:fs')]);
  // On Linux, maxRSS starts at that of the parent, which has just held the whole file.
  const peak = () => process.platform === 'linux'
    ? Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1])
    : process.resourceUsage().maxRSS;
  const [idle, start] = [peak(), process.cpuUsage()];
  const outcome = await readGame(readFileSync(file), JSON.parse(options)).then(() => 'game', (error) => error);
  if ((outcome.name ?? outcome) !== expected) throw new Error(String(outcome));
  const { user, system } = process.cpuUsage(start);
  console.log(JSON.stringify([(user + system) / 1e6, ((peak() - idle) * 1024) / 1e6]));`;

/** The file's size, the processor's time, and the memory beyond that of the idle process. */
function measure(format: Format, size: number, file: string): Record<'bytes' | 'seconds' | 'megabytes', number> {
  writeFileSync(file, format.write(size));
  const library = pathToFileURL(beside('../dist/index.js')).href;
  const outcome = format.isRefused ? 'InputError' : 'game';
  const args = ['--input-type=module', '-e', READER, library, file, JSON.stringify(format.options ?? {}), outcome];
  const runs = Array.from({ length: RUNS }, (): number[] => JSON.parse(String(execFileSync(process.execPath, args))));
  const [seconds, megabytes] = [0, 1].map((i) => median(runs.map((run) => run[i])));
  return { bytes: statSync(file).size, seconds, megabytes };
}

/** Growth is linear if time and memory grow no faster than the file. */
export function readingSection({ wants, scratch }: Bench): void {
  const print = markdownTable(['input', 'pairs or values', 'CPU (s)', 'MB', 'bytes ×', 'CPU ×', 'MB ×', 'target']);
  for (const format of FORMATS) {
    const name = `reading: ${format.name}`;
    if (!wants({ name })) continue;
    const [usual, large] = format.sizes.map((size) => measure(format, size, join(scratch, 'reading')));
    const [bytes, time, memory] = (['bytes', 'seconds', 'megabytes'] as const).map((key) => large[key] / usual[key]);
    print([
      name,
      format.sizes.map(grouped).join(' → '),
      `${usual.seconds.toFixed(2)} → ${large.seconds.toFixed(2)}`,
      `${usual.megabytes.toFixed(0)} → ${large.megabytes.toFixed(0)}`,
      ...[bytes, time, memory].map((ratio) => ratio.toFixed(1)),
      verdict((MOST_GROWTH * bytes).toFixed(0), Math.max(time, memory) <= MOST_GROWTH * bytes),
    ]);
  }
  const refused = REFUSED.filter(({ name }) => wants({ name: `refusing: ${name}` }));
  if (refused.length === 0) return;
  const { seconds: unit } = measure(FORMATS[0], GRAPH[1], join(scratch, 'reading'));
  console.log();
  const printRefusal = markdownTable(['input', 'file (MB)', 'CPU (s)', '× reading 500,000 pairs', 'target']);
  for (const format of refused) {
    const { bytes, seconds } = measure(format, 0, join(scratch, 'reading'));
    const figures = [(bytes / 1e6).toFixed(1), seconds.toFixed(2), (seconds / unit).toFixed(1)];
    printRefusal([
      `refusing: ${format.name}`,
      ...figures,
      verdict(String(MOST_FOR_REFUSAL), seconds <= MOST_FOR_REFUSAL * unit),
    ]);
  }
}
