// xlsx workbooks: which sheet is meant, and what its cells refer to.
import { InputError } from '../../errors.ts';
import { quote } from '../../text.ts';
import type { ReadOptions } from '../options.ts';
import type { Source } from '../source.ts';
import { visitXml, type XmlVisitor } from '../xml.ts';
import { Archive, damaged } from './archive.ts';
import { type Lookups, sheetVisitor, textOfRows, unescaped } from './worksheet.ts';

const BOOK = 'xl/workbook.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const HAS_VALUE = /<(?:\w+:)?(?:v|is|f)[ >]/;

interface Tab {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** Line i of the text is row i of the sheet. */
export function readWorkbook(bytes: Uint8Array, options: ReadOptions, warnings: string[]): Source {
  const archive = new Archive(bytes);
  if (!archive.has(BOOK)) {
    throw new InputError('this is a zip archive, but no xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.');
  }
  const parts = new Map<string, { kind: string; part: string }>();
  visitPart(archive.text(RELATIONS), {
    open({ attributes: { Id = '', Type = '', Target = '' } }) {
      const part = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      parts.set(Id, { kind: Type.slice(Type.lastIndexOf('/') + 1), part });
    },
  });
  const textOf = (wanted: string): string => {
    const found = [...parts.values()].find(({ kind }) => kind === wanted);
    return found && archive.has(found.part) ? archive.text(found.part) : '<none/>';
  };

  const tabs: Tab[] = [];
  let isUncalculated = false;
  visitPart(archive.text(BOOK), {
    open({ name, attributes }) {
      if (name === 'calcPr') isUncalculated = /^(?:1|true)$/.test(attributes.fullCalcOnLoad ?? '');
      const found = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (name !== 'sheet' || found?.kind !== 'worksheet') return;
      tabs.push({ name: attributes.name ?? '', part: found.part, isHidden: /hidden/i.test(attributes.state ?? '') });
    },
  });

  const sheet = chooseSheet(tabs, archive, options.sheet);
  const lookups: Lookups = {
    strings: sharedStrings(textOf('sharedStrings')),
    isDate: dateStyles(textOf('styles')),
    isUncalculated,
  };
  const rows: string[] = [];
  visitPart(sheet, sheetVisitor(rows, lookups, options.decimal, warnings));
  return textOfRows(rows);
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
function chooseSheet(tabs: readonly Tab[], archive: Archive, choice: ReadOptions['sheet']): string {
  const names = (some: readonly Tab[]): string =>
    some
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(', ');
  if (choice !== undefined) {
    const wanted = String(choice);
    const named = tabs.find(({ name }) => typeof choice === 'string' && name.toLowerCase() === wanted.toLowerCase());
    const tab = named ?? tabs[Number(wanted) - 1];
    if (!tab) throw new InputError(`there is no sheet ${quote(wanted)}. For --sheet, choose from ${names(tabs)}.`);
    return archive.text(tab.part);
  }
  const visible = tabs.filter(({ isHidden }) => !isHidden);
  const used = visible.map((tab) => ({ ...tab, xml: archive.text(tab.part) })).filter(({ xml }) => HAS_VALUE.test(xml));
  if (used.length > 1) throw new InputError(`the workbook has the sheets ${names(used)}. Choose one with --sheet.`);
  if (used.length === 0) throw new InputError('the workbook is empty. Check that it was saved.');
  return used[0].xml;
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

/** By style: whether it shows a number as a date or a time. */
function dateStyles(xml: string): boolean[] {
  const codes = new Map<number, string>();
  const isDate: boolean[] = [];
  visitPart(xml, {
    open({ name, parent, attributes }) {
      const id = Number(attributes.numFmtId);
      if (name === 'numFmt' && parent?.name === 'numFmts') codes.set(id, attributes.formatCode?.slice(0, 255) ?? '');
      if (name !== 'xf' || parent?.name !== 'cellXfs') return;
      const code = codes.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
      const isBuiltIn =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
      isDate.push(code === undefined ? isBuiltIn : /[dmyhs]/i.test(code) && !/[#?]|^0/.test(code));
    },
  });
  return isDate;
}
