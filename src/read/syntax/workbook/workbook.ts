// xlsx workbooks: which sheet is meant, and what its cells refer to.

import { InputError } from '../../../errors.ts';
import { option } from '../../../mention.ts';
import { quote } from '../../../text.ts';
import { firstOf } from '../../frame/columns.ts';
import type { ReadOptions } from '../../options.ts';
import type { Grid } from '../../rows.ts';
import { visitXml, type XmlVisitor } from '../../xml.ts';
import { Archive, damaged } from './archive.ts';
import { SheetReader, type Shown, unescaped } from './worksheet.ts';

const USUAL_BOOK = 'xl/workbook.xml';
const HAS_VALUE = /<(?:\w+:)?(?:v|is|f)[ >]/;
const YES = /^(?:1|true)$/;

type Choice = Pick<ReadOptions, 'sheet' | 'decimal'> & { readonly topic?: string | undefined };

type Relation = Readonly<Record<'id' | 'kind' | 'part', string>>;
type Tab = Readonly<{ name: string; part: string; isHidden: boolean }>;

/** The cells of one sheet, or its text if it has one column. The line of a row is its number in the sheet. */
export async function readWorkbook(bytes: Uint8Array, options: Choice, warnings: string[]): Promise<Grid | string> {
  const archive = new Archive(bytes);
  const book = (await relationsOf('', archive)).find(({ kind }) => kind === 'officeDocument')?.part ?? USUAL_BOOK;
  if (!archive.has(book) || !book.endsWith('.xml')) throw noWorkbook(archive);
  const relations = await relationsOf(book, archive);
  const textOf = async (wanted: string): Promise<string> => {
    const found = relations.find(({ kind }) => kind === wanted);
    return found && archive.has(found.part) ? archive.text(found.part) : '<none/>';
  };

  const tabs: Tab[] = [];
  let [isUncalculated, startsIn1904] = [false, false];
  visitPart(await archive.text(book), {
    open({ name, attributes }) {
      if (name === 'calcPr') isUncalculated = YES.test(attributes.fullCalcOnLoad ?? '');
      if (name === 'workbookPr') startsIn1904 ||= YES.test(attributes.date1904 ?? '');
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const found = name === 'sheet' ? relations.find((relation) => relation.id === id) : undefined;
      if (found?.kind !== 'worksheet') return;
      tabs.push({ name: attributes.name ?? '', part: found.part, isHidden: /hidden/i.test(attributes.state ?? '') });
    },
  });
  if (tabs.length === 0) throw noWorkbook(archive);

  const sheet = await chooseSheet(tabs, archive, options);
  const [strings, styles] = [sharedStrings(await textOf('sharedStrings')), numberStyles(await textOf('styles'))];
  const reader = new SheetReader({ strings, styles, isUncalculated, startsIn1904 }, options.decimal, warnings);
  visitPart(sheet, reader);
  return reader.finish();
}

function noWorkbook(archive: Archive): InputError {
  const has = (ending: string): boolean => archive.names().some((name) => name.endsWith(ending));
  if (has('.npy')) return new InputError('this is an .npz archive. Save the one array with numpy.save.');
  const other = archive.has('content.xml') ? 'an .ods file' : has('workbook.bin') ? 'an .xlsb file' : undefined;
  if (other) return new InputError(`this is ${other}, which cannot be read. Save the sheet as xlsx or CSV.`);
  return new InputError('this is a zip archive, but no xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.');
}

/** The parts that a part refers to. Those of the package itself are under the empty name. */
async function relationsOf(part: string, archive: Archive): Promise<Relation[]> {
  const folder = part.split('/').slice(0, -1);
  const list = [...folder, '_rels', `${part.split('/').at(-1)}.rels`].join('/');
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  visitPart(await archive.text(list), {
    open({ attributes: { Id = '', Type = '', Target = '' } }) {
      const path = Target.startsWith('/') ? [] : [...folder];
      for (const step of Target.split(/[/\\]/)) {
        if (step === '..') path.pop();
        else if (step !== '' && step !== '.') path.push(step);
      }
      const name = path.join('/');
      const kind = Type.slice(Type.lastIndexOf('/') + 1);
      relations.push({ id: Id, kind, part: archive.has(name) ? name : name.replaceAll('%20', ' ') });
    },
  });
  return relations;
}

/** A fault in the XML has a line that means nothing to the user. */
function visitPart(xml: string, visitor: XmlVisitor): void {
  try {
    visitXml(xml, visitor);
  } catch (error) {
    throw error instanceof InputError && error.message.includes('well-formed XML') ? damaged() : error;
  }
}

/** The XML of the sheet that the user names, or of the only one that shows anything. */
async function chooseSheet(tabs: readonly Tab[], archive: Archive, { sheet, topic }: Choice): Promise<string> {
  const names = (some: readonly Tab[]): string => firstOf(some.map(({ name }) => quote(name)));
  const called = (wanted: unknown): Tab | undefined =>
    tabs.find(({ name }) => typeof wanted === 'string' && name.toLowerCase() === wanted.toLowerCase());
  // Our own workbooks have their payoffs on the sheet "Split".
  const usual = called(topic) ?? called(topic === 'payoffs' && 'split');
  const chosen = sheet === undefined ? usual : (called(sheet) ?? tabs[Number(sheet) - 1]);
  if (chosen) return archive.text(chosen.part);
  if (sheet !== undefined) {
    throw new InputError(`there is no sheet ${quote(`${sheet}`)}. For ${option('sheet')}, choose from ${names(tabs)}.`);
  }

  const used: (Tab & { xml: string })[] = [];
  for (const tab of tabs.filter(({ isHidden }) => !isHidden)) {
    const xml = await archive.text(tab.part);
    if (HAS_VALUE.test(xml)) used.push({ ...tab, xml });
  }
  if (used.length === 0) throw new InputError('the workbook is empty. Check that it was saved.');
  if (used.length === 1) return used[0].xml;
  const remedy = topic
    ? `Call one ${quote(topic)}, or choose it with ${option('sheet')} if the game is no workbook.`
    : `Choose one with ${option('sheet')}.`;
  throw new InputError(`the workbook has the sheets ${names(used)}. ${remedy}`);
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let pieces = '';
  visitPart(xml, {
    close({ name, parent }, text) {
      // `rPh` holds the pronunciation of Japanese text.
      if (name === 't' && parent?.name !== 'rPh') pieces += text;
      if (name !== 'si') return;
      strings.push(unescaped(pieces));
      pieces = '';
    },
  });
  return strings;
}

/** In a number format: text, colours and padding. Elapsed time, as in `[h]:mm`, stays. */
const LITERAL = /"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*]./gi;

/** By style: how it shows a number. */
function numberStyles(xml: string): Shown[] {
  const codes = new Map<number, string>();
  const styles: Shown[] = [];
  visitPart(xml, {
    open({ name, parent, attributes }) {
      const id = Number(attributes.numFmtId);
      if (name === 'numFmt' && parent?.name === 'numFmts') codes.set(id, attributes.formatCode?.slice(0, 255) ?? '');
      if (name !== 'xf' || parent?.name !== 'cellXfs') return;
      const code = codes.get(id)?.replace(LITERAL, '');
      styles.push(code === undefined ? builtInStyle(id) : styleOf(code));
    },
  });
  return styles;
}

function builtInStyle(id: number): Shown {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47)) return 'time';
  return isIn(14, 22) || isIn(27, 36) || isIn(50, 58) ? 'date' : 'number';
}

function styleOf(code: string): Shown {
  if (!/[dmyhs]/i.test(code) || /[#?]|^0/.test(code)) return 'number';
  return /[hs]/i.test(code) && !/[dy]/i.test(code) ? 'time' : 'date';
}
