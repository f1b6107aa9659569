// The line that says what the page is doing, with the progress bar and Cancel.
import type { Progress } from '../src/progress.ts';
import { byId } from './dom.ts';

export class Status {
  private readonly bar = byId<HTMLProgressElement>('progress');

  working(message: string): void {
    this.bar.removeAttribute('value');
    this.show(message, 'cancel');
  }

  advance({ done, total, note = '' }: Progress): void {
    byId('note').textContent = note;
    if (total > 1) this.bar.value = done / total;
    else this.bar.removeAttribute('value');
  }

  done(message: string): void {
    this.show(message, undefined);
  }

  stopped(message: string): void {
    this.show(message, 'again');
  }

  private show(message: string, offered: 'cancel' | 'again' | undefined): void {
    const buttons = [byId('cancel'), byId('again')];
    const hadFocus = buttons.some((button) => button === document.activeElement);
    for (const button of buttons) button.hidden = button.id !== offered;
    // A hidden button would drop the focus, and send the keyboard back to the top of the page.
    if (hadFocus) byId(offered ?? 'rule').focus();
    this.bar.hidden = offered !== 'cancel';
    byId('status').textContent = message;
    byId('note').textContent = '';
  }
}
