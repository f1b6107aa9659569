// Templates and workbooks: what is written is read back, also after a spreadsheet has saved it.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readGame } from '../../src/index.ts';
import { workbook } from '../../src/write/workbook.ts';
import { folderWith, nucleon, ROOT } from '../support/command.ts';

const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const ODD_NAMES = ['=1+1', '007', '<b>&"', '_x0041_', '1/2', '@SUM(A1)'];
const quoted = ODD_NAMES.map((name) => `"${name.replaceAll('"', '""')}"`);
const ODD_GAME = `player,partner,weight\n${['1/3', '4', '2.125', '1234567890123456789', '5'].map((weight, i) => `${quoted[i]},${quoted[i + 1]},${weight}\n`).join('')}`;
const FIRST_SHEET = 'xl/worksheets/sheet1.xml';

const partsOf = (cwd, name) => unzipSync(readFileSync(join(cwd, name)));
const run = (cwd, args) => expect(nucleon(args, { cwd })).toMatchObject({ status: 0 });

/** Types numbers into the blank cells of a template. */
function fillIn(cwd, name, values) {
  const [parts, left] = [partsOf(cwd, name), [...values]];
  const xml = strFromU8(parts[FIRST_SHEET]).replace(
    /(<c [^>]*)\/>/g,
    (_, opening) => `${opening}><v>${left.shift()}</v></c>`,
  );
  expect(left).toEqual([]);
  writeFileSync(join(cwd, name), zipSync({ ...parts, [FIRST_SHEET]: strToU8(xml) }));
}

describe('a template', () => {
  test('has the rows of table, without their values', () => {
    const rows = nucleon('table examples/villages.csv --cost').stdout;
    expect(nucleon('template Alder Birch Cedar --cost').stdout).toBe(rows.replace(/\d+$/gm, ''));
  });

  test.each(['A B -o t.csv', 'A B C -o t.xlsx', 'R+D B C -o t.csv', 'R+D B -o t.xlsx'])(
    'of %s says what to do while it is blank, and is not written over',
    (args) => {
      const cwd = folderWith({});
      run(cwd, `template ${args}`);
      expect(nucleon(`solve ${args.split(' ').at(-1)}`, { cwd }).stderr).toMatch(/line 2: the value is missing\. Fill/);
      expect(nucleon(`template ${args}`, { cwd })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('exists'),
      });
    },
  );

  const many = (count) => Array.from({ length: count }, (_, i) => `p${i}`).join(' ');
  test.each([
    ['A,B,C', 'two names or more'],
    ['A B A', 'two players are called "A"'],
    ['A \x1b[2J', 'control character'],
    ['A B -o t.json', 'CSV or a workbook'],
    [`${many(21)} -o t.xlsx`, '1,048,576 rows'],
    [many(23), 'past the limits'],
    [many(40), '26 players'],
  ])('refusal %#', (args, words) => {
    const cwd = folderWith({});
    expect(nucleon(`template ${args}`, { cwd })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
    expect(existsSync(join(cwd, 't.xlsx'))).toBe(false);
  });
});

describe('a workbook', () => {
  test.each(['solve', 'compare', 'core', 'report', 'table', 'explain', 'check'])(
    'of %s keeps the caveat of a model',
    (command) => {
      const model =
        'Minimize\n c: y\nSubject To\n a: y - 2 member_A >= 0\n b: y - 3 member_B >= 0\nBinary\n member_A member_B\nEnd\n';
      const cwd = folderWith({ 'game.lp': model, 'split.csv': 'A,1\nB,2' });
      run(cwd, `${command} game.lp${{ explain: ' A', check: ' split.csv' }[command] ?? ''} -o out.xlsx`);
      const sheets = Object.entries(partsOf(cwd, 'out.xlsx')).filter(([path]) => path.includes('worksheets'));
      expect(sheets.map(([, xml]) => strFromU8(xml).includes('is not proved'))).toEqual(
        Array(command === 'report' ? 3 : 1).fill(true),
      );
    },
  );

  test('holds as text what no number of a spreadsheet can', () => {
    const cwd = folderWith({ 'huge.csv': 'A,B,2e400', 'rides.csv': example('rides.csv') });
    run(cwd, 'solve huge.csv -o huge.xlsx');
    expect(strFromU8(partsOf(cwd, 'huge.xlsx')[FIRST_SHEET])).toContain(`>${10n ** 400n}</t>`);
    run(cwd, 'solve rides.csv --exact -o split.xlsx');
    run(cwd, 'check rides.csv split.xlsx');
  });

  test('refuses a cell that a spreadsheet would cut', () => {
    expect(() => workbook([{ name: 'A', notes: ['x'.repeat(32_768)] }])).toThrow('32,767 characters');
  });
});

const hasLibreOffice = (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'soffice')));
const isSkipped = !hasLibreOffice && !process.env.REQUIRE_SPREADSHEET;
if (isSkipped) process.stderr.write('Skipped the test with LibreOffice: put soffice on PATH.\n');

test.skipIf(isSkipped)('LibreOffice opens templates and workbooks, and what it saves is read back', async () => {
  const cwd = folderWith({ 'odd.csv': ODD_GAME, 'villages.csv': example('villages.csv') });
  run(cwd, 'template Alder Birch Cedar --cost -o template.xlsx');
  fillIn(cwd, 'template.xlsx', [600, 500, 900, 950, 1300, 1050, 1500]);
  run(cwd, 'table odd.csv -o table.xlsx');
  run(cwd, 'solve odd.csv --rule equal --round 2 -o odd.xlsx');
  run(cwd, 'report villages.csv --cost --title =1+1 --unit € -o report.xlsx');
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, 'profile'))}`;
  const save = (filter, files) =>
    execFileSync('soffice', [profile, '--headless', '--convert-to', filter, '--outdir', 'saved', ...files], {
      cwd,
      stdio: 'ignore',
    });
  save('xlsx', ['template.xlsx', 'table.xlsx', 'odd.xlsx', 'report.xlsx']);
  save('csv:Text - txt - csv (StarCalc):44,34,76', ['template.xlsx', 'report.xlsx']);

  const printed = (args) => nucleon(args, { cwd });
  for (const saved of ['saved/template.xlsx', 'saved/template.csv']) {
    expect(printed(`table ${saved} --cost`)).toEqual(printed('table villages.csv --cost'));
  }
  expect(printed('table saved/table.xlsx')).toEqual(printed('table odd.csv'));
  expect((await readGame(readFileSync(join(cwd, 'saved/table.xlsx')))).players).toEqual(ODD_NAMES);
  expect(JSON.parse(printed('check odd.csv saved/odd.xlsx --json --tolerance 0.01').stdout).efficient).toBe(true);
  const checked = JSON.parse(printed('check villages.csv saved/report.xlsx --cost --sheet Split --json').stdout);
  expect(checked).toMatchObject({ passes: true, sum: { exact: '1500' } });

  expect(readFileSync(join(cwd, 'saved/report.csv'), 'utf8')).toMatch(
    /^=1\+1,.*\nSplit by the nucleon\. No member or group could do better on its own\.[\s\S]*^total,"2,000\.00","1,500\.00",500\.00/m,
  );
  for (const name of ['table', 'odd', 'report']) {
    expect(strFromU8(partsOf(cwd, `saved/${name}.xlsx`)[FIRST_SHEET])).not.toMatch(/<f[ >]/);
  }
});
