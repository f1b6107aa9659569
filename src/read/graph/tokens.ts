// The words, quoted texts and marks of GML and DOT.
import { InputError } from '../../errors.ts';
import { quote } from '../../text.ts';

export class Tokens {
  /** The current token as it is written. It is empty at the end of the file. */
  text = '';
  line = 1;
  private end = 0;
  private nextBreak: number;

  /** `pattern` is sticky. It matches blanks or a comment without its group, and a token as its group. */
  constructor(
    private readonly whole: string,
    private readonly pattern: RegExp,
    private readonly language: string,
  ) {
    this.nextBreak = whole.indexOf('\n');
    this.take();
  }

  /** Returns the current token, and moves on. */
  take(): string {
    const { whole, pattern, text: taken } = this;
    for (this.text = ''; this.text === '' && this.end < whole.length; this.end = pattern.lastIndex) {
      for (; this.nextBreak >= 0 && this.nextBreak < this.end; this.line++) {
        this.nextBreak = whole.indexOf('\n', this.nextBreak + 1);
      }
      pattern.lastIndex = this.end;
      const found = pattern.exec(whole);
      if (!found) {
        const rest = quote(whole.slice(this.end, this.end + 20));
        const remedy = 'Put the whole name or value in double quotes, unless the file is cut off.';
        throw new InputError(`${rest} is not valid ${this.language}. ${remedy}`, this.line);
      }
      this.text = found[1] ?? '';
    }
    return taken;
  }

  /** Moves on if this is the current token. */
  skip(token: string): boolean {
    return this.text === token && this.take() === token;
  }

  /** The error for a current token that is not what the grammar wants. */
  unexpected(wanted: string): InputError {
    if (this.text === '') return new InputError(`the file ends where ${wanted} is expected. Is it cut off?`, this.line);
    return new InputError(`${quote(this.text)} stands where ${this.language} has ${wanted}. Mend the line.`, this.line);
  }
}
