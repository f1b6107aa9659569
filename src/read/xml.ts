// XML as a stream of elements. It must be well-formed, so a file that is cut off is always noticed.

import { characterEntities } from 'character-entities';
import { SaxesParser } from 'saxes';
import { InputError } from '../errors.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { printable } from '../text.ts';
import { checkLimit } from './counts.ts';

const OTHER_ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)/;

export interface Element {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent: Element | undefined;
}

export interface XmlVisitor {
  open?(element: Element): void;
  /** `text` is what stands in the element before its first child. */
  close?(element: Element, text: string): void;
}

export function visitXml(xml: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  // XML itself has five, but programs that escape their text as HTML write `&eacute;` too.
  if (OTHER_ENTITY.test(xml)) Object.assign(parser.ENTITIES, characterEntities);
  const texts: string[] = [];
  let current: Element | undefined;
  let hasChild = false;
  let attributeCount = 0;
  const addText = (text: string): void => {
    if (current && !hasChild) texts[texts.length - 1] += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('attribute', () => {
    checkLimit(++attributeCount, LIMITS.columns, parser.line);
  });
  parser.on('opentag', ({ name, attributes }) => {
    const { line } = parser;
    attributeCount = 0;
    checkLimit(texts.push(''), LIMITS.depth, line);
    current = { name: name.slice(name.indexOf(':') + 1), attributes, line, parent: current };
    hasChild = false;
    visitor.open?.(current);
  });
  parser.on('closetag', () => {
    const element = current as Element;
    current = element.parent;
    hasChild = true;
    const text = texts.pop() as string;
    visitor.close?.(element, text);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) throw pastLimit(LIMITS.entities, 'Write their text in place.', parser.line);
  });

  let remedy = 'Mend it, or export it again.';
  parser.on('error', ({ message }) => {
    const cause = printable(message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100));
    throw new InputError(`this is not well-formed XML (${cause}). ${remedy}`, parser.line);
  });
  // Blank lines before the declaration are a fault, but a harmless one.
  parser.write(xml.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1'));
  remedy = 'Is the file cut off?';
  parser.close();
}
