// Games written in every format, as other programs write them.
import { gzipSync, strToU8, zipSync } from 'fflate';

const xml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const cell = (text) => (/[\s",;|#%/]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const csv = (rows, separator = ',') => `${rows.map((row) => row.map(cell).join(separator)).join('\n')}\n`;
const lines = (...parts) => `${parts.flat().join('\n')}\n`;
const withComma = (number) => number.replace('.', ',');

/** An xlsx file. A sheet is the XML of its rows, or a list of rows in which a decimal is stored as a number. */
export function workbook(sheets, parts = {}) {
  const cellXml = (text, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (/^-?[\d.]+$/.test(text)) return `<c ${place}><v>${text}</v></c>`;
    return text === '' ? '' : `<c ${place} t="inlineStr"><is><t>${xml(text)}</t></is></c>`;
  };
  const rowXml = (cells, row) => `<row r="${row + 1}">${cells.map((text, i) => cellXml(text, i, row)).join('')}</row>`;
  const relation = (id, kind) => `<Relationship Id="${id}" Type="http://x/${kind}" Target="${id}.xml"/>`;
  const names = Object.keys(sheets);
  const relations = [
    ...names.map((_, i) => relation(`s${i}`, 'worksheet')),
    ...Object.keys(parts).map((kind) => relation(kind, kind)),
  ];
  const files = [
    ['workbook.xml', `<workbook>${names.map((name, i) => `<sheet name="${name}" r:id="s${i}"/>`).join('')}</workbook>`],
    ['_rels/workbook.xml.rels', `<Relationships>${relations.join('')}</Relationships>`],
    ...Object.entries(parts).map(([kind, text]) => [`${kind}.xml`, text]),
    ...Object.values(sheets).map((rows, i) => [
      `s${i}.xml`,
      `<worksheet><sheetData>${typeof rows === 'string' ? rows : rows.map(rowXml).join('')}</sheetData></worksheet>`,
    ]),
  ];
  return zipSync(Object.fromEntries(files.map(([name, text]) => [`xl/${name}`, strToU8(text)])), {
    mtime: '2020-01-01',
  });
}

function edgeRows({ names, edges }, spell = String) {
  return [['source', 'target', 'weight'], ...edges.map(([u, v, w]) => [names[u], names[v], spell(w)])];
}

function matrixRows({ names, edges }, isFull) {
  const rows = names.map((name) => [name, ...names.map(() => (isFull ? '0' : ''))]);
  for (const [u, v, w] of edges) {
    rows[u][v + 1] = w;
    if (isFull) rows[v][u + 1] = w;
  }
  return [['', ...names], ...rows];
}

/** Each takes `{ names, edges }`. An edge is [u, v, weight], with u < v and the weight as a decimal. */
export const GRAPH_WRITERS = {
  csv: (graph) => csv(edgeRows(graph)),
  semicolons: (graph) => csv(edgeRows(graph, withComma), ';').replaceAll('\n', '\r\n'),
  'UTF-16': (graph) => Buffer.from(`\ufeff${csv(edgeRows(graph), '\t')}`, 'utf16le'),
  matrix: (graph) => csv(matrixRows(graph, true)),
  triangle: (graph) => csv(matrixRows(graph, false)),
  pajek: ({ names, edges }) =>
    lines(
      `*Vertices ${names.length}`,
      names.map((name, i) => `${i + 1} "${name}"`),
      '*Edges',
      edges.map(([u, v, w]) => `${u + 1} ${v + 1} ${w}`),
    ),
};

/** The same, for formats that show when a file is cut off. */
export const CLOSED_GRAPH_WRITERS = {
  gzip: (graph) => gzipSync(strToU8(csv(edgeRows(graph))), { mtime: 0 }),
  xlsx: (graph) => workbook({ Pairs: edgeRows(graph) }),
  'a matrix in xlsx': (graph) => workbook({ Gains: matrixRows(graph, false) }),
  graphml: ({ names, edges }) =>
    lines(
      '<graphml><key id="n" for="node" attr.name="label"/><key id="w" for="edge" attr.name="weight"/><graph>',
      edges.map(([u, v, w]) => `<edge source="n${u}" target="n${v}"><data key="w">${w}</data></edge>`),
      names.map((name, i) => `<node id="n${i}"><data key="n">${xml(name)}</data></node>`),
      '</graph></graphml>',
    ),
  gexf: ({ names, edges }) =>
    lines(
      '<gexf version="1.3"><graph><nodes>',
      names.map((name, i) => `<node id="${i}" label="${xml(name)}"/>`),
      '</nodes><edges>',
      edges.map(([u, v, w]) => `<edge source="${u}" target="${v}"${w === '1' ? '' : ` weight="${w}"`}/>`),
      '</edges></graph></gexf>',
    ),
  gml: ({ names, edges }) =>
    lines(
      'graph [',
      names.map((name, i) => `node [ id ${i} label "${xml(name)}" ]`),
      edges.map(([u, v, w]) => `edge [ source ${u} target ${v} value ${w} ]`),
      ']',
    ),
  dot: ({ names, edges }) =>
    lines(
      'graph {',
      edges.map(([u, v, w]) => `"${names[u]}" -- "${names[v]}" [weight=${w}];`),
      '}',
    ),
  'node-link': ({ names, edges }) =>
    `{"nodes": ${JSON.stringify(names.map((id) => ({ id })))}, "edges": [
      ${edges.map(([u, v, w]) => `{"source": "${names[u]}", "target": "${names[v]}", "weight": ${w}}`)}]}`,
  D3: ({ names, edges }) =>
    `{"links": [${edges.map(([u, v, w]) => `{"source": ${u}, "target": ${v}, "value": ${w}}`)}],
      "nodes": ${JSON.stringify(names.map((name) => ({ name })))}}`,
};

/** The same, for formats whose players are 1 to n. */
export const NUMBERED_GRAPH_WRITERS = {
  dimacs: ({ names, edges }) =>
    lines(
      `p edge ${names.length} ${edges.length}`,
      edges.map(([u, v, w]) => `e ${u + 1} ${v + 1} ${w}`),
    ),
  mtx: ({ names, edges }) =>
    lines(
      '%%MatrixMarket matrix coordinate real symmetric',
      `${names.length} ${names.length} ${edges.length}`,
      edges.map(([u, v, w]) => `${v + 1} ${u + 1} ${w}`),
    ),
  networkx: ({ edges }) => lines(edges.map(([u, v, w]) => `${u + 1} ${v + 1} {'weight': ${w}}`)),
};

const listed =
  (spell, separator, spellValue = String) =>
  (rows) =>
    lines(rows.map(([members, value]) => spell(members) + separator + spellValue(value)));
const quoted = (members) => members.map((name) => `'${name}'`).join(', ');

/** Each takes a list of [members, value], and the names of all players. */
export const TABLE_WRITERS = {
  'A+B': listed((members) => members.join('+'), ','),
  'A + B': listed((members) => members.join(' + '), ';', withComma),
  'A|B': listed((members) => members.join('|'), ','),
  'A,B in quotes': listed((members) => `"${members}"`, ','),
  'A,B': listed(String, ','),
  'A B': listed((members) => members.join(' '), '\t'),
  'A B and a blank': listed((members) => members.join(' '), ' '),
  '{A,B}': listed((members) => `{${members}}`, ','),
  'v({A,B}) =': listed((members) => `v({${members}})`, ' = '),
  '(1, 2)': listed((members) => `"(${quoted(members)}${members.length === 1 ? ',' : ''})"`, ','),
  '[0, 1]': listed((members) => `[${members.join(', ')}]`, ': '),
  frozenset: listed((members) => `"frozenset({${quoted(members)}})"`, ','),
  pandas: (rows) =>
    csv([['', 'coalition', 'size', 'value'], ...rows.map(([S, v], i) => [`${i}`, S.join('+'), `${S.length}`, v])]),
  '0/1 columns': (rows, names) =>
    csv([[...names, 'value'], ...rows.map(([S, v]) => [...names.map((name) => `${+S.includes(name)}`), v])]),
  json: (rows) => `{${rows.map(([members, value]) => `\n"${members}": ${value}`)}}`,
  python: (rows) => `{${rows.map(([members, value]) => `(${quoted(members)},): ${value}`).join(', ')}}`,
  xlsx: (rows) => workbook({ Values: [['coalition', 'value'], ...rows.map(([S, v]) => [S.join(' & '), v])] }),
};

/** Each takes a list of decimals. */
export const VECTOR_WRITERS = {
  column: (values) => lines(values),
  'column with commas': (values) => lines('Wert', values.map(withComma)).replaceAll('\n', '\r\n'),
  row: (values) => values.join(),
  semicolons: (values) => values.map(withComma).join(';'),
  R: (values) => `v <- c(${values.join(', ')})\n`,
  'write.csv': (values) =>
    lines(
      '"","x"',
      values.map((value, i) => `"${i + 1}",${value}`),
    ),
  'write.table': (values) =>
    lines(
      '"x"',
      values.map((value, i) => `"${i + 1}" ${value}`),
    ),
  print: (values) => lines(values.flatMap((_, i) => (i % 4 ? [] : ` [${i + 1}] ${values.slice(i, i + 4).join(' ')}`))),
  MATLAB: (values) => `% the game\nv = [${values.join(' ').replace(' ', ' ...\n')}];`,
  savetxt: (values) =>
    lines(
      values.map((value) =>
        Number(value)
          .toExponential(9)
          .replace(/e([-+])/, '000000000e$10'),
      ),
    ),
  pandas: (values) =>
    lines(
      ',0',
      values.map((value, i) => `${i},${value}`),
    ),
  'UTF-16': (values) => Buffer.from(`\ufeff${lines(values)}`, 'utf16le'),
  xlsx: (values) => workbook({ Values: values.map((value) => [value]) }),
};
