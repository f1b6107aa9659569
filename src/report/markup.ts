// HTML and SVG as strings. Markup is made only from templates in the source, so users' text cannot become a tag.
import { printable } from '../text.ts';

/** Numbers are coordinates, and are cut to two decimals. `false` and `undefined` leave nothing behind. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

export class Markup {
  private constructor(readonly source: string) {}

  /** Use it as `html`. Attributes in the template must have double quotes. */
  static template(this: void, parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
    const unindented = (part: string): string => part.replace(/\n +/g, '\n');
    return new Markup(parts.map((part, i) => unindented(part) + sourceOf(contents[i])).join(''));
  }
}

export const html = Markup.template;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  if (typeof content === 'string') return printable(content).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return content ? content.map(sourceOf).join('') : '';
}

export function joined(contents: readonly Content[], separator: Content): Markup {
  return html`${contents.map((content, i) => [i > 0 && separator, content])}`;
}

export function warningNotes(warnings: readonly string[]): Content {
  return warnings.map((warning) => html`<p class="note warning"><strong>Warning:</strong> ${warning}</p>`);
}

/** Sentences as the library words them. One that is indented is an item under the one before. */
export function paragraphs(sentences: readonly string[]): Markup {
  const kind = (sentence: string): string => (sentence.startsWith(' ') ? 'item' : '');
  return html`${sentences.map((sentence) => html`<p class="${kind(sentence)}">${sentence}</p>`)}`;
}
