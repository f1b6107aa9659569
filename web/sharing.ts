// Making a link to the present game, and opening one: from the address, or pasted into the page.
import { byId } from './dom.ts';
import type { InputPanel } from './input-panel.ts';
import { fragmentOf, isGameFragment, openFragment } from './link.ts';

/** Mail and chat programs are apt to cut a link that is longer. */
const SAFE_LENGTH = 2000;

export function offerLinks(input: InputPanel): void {
  byId('share').addEventListener('click', () => showLink(input));
  byId('copy').addEventListener('click', copyLink);
  addEventListener('hashchange', () => openAddress(input));
  const takePasted = (event: ClipboardEvent): void => {
    const [, fragment] =
      /^(?:https?|file):[^\s#]*(#\S+)$/.exec(event.clipboardData?.getData('text/plain').trim() ?? '') ?? [];
    if (fragment === undefined || !isGameFragment(fragment)) return;
    event.preventDefault();
    event.stopPropagation();
    open(input, fragment);
  };
  document.addEventListener('paste', takePasted, { capture: true });
}

/** False if the address holds no game. The fragment is then taken off, or a reload would undo every later edit. */
export function openAddress(input: InputPanel): boolean {
  const fragment = location.hash;
  if (!isGameFragment(fragment)) return false;
  history.replaceState(null, '', location.href.slice(0, -fragment.length));
  open(input, fragment);
  return true;
}

/** A link that fails leaves no game on show, which could be taken for the one that was sent. */
function open(input: InputPanel, fragment: string): void {
  openFragment(fragment).then(
    ({ given, asked }) => input.replace(given, asked),
    ({ message }: Error) => input.replace({ text: '', options: {}, failure: `Cannot open the link: ${message}` }),
  );
}

function showLink(input: InputPanel): void {
  const field = byId<HTMLInputElement>('link');
  let note = '';
  try {
    field.value = location.href.split('#')[0] + fragmentOf(input.asText());
    if (field.value.length > SAFE_LENGTH)
      note = 'This link is long. Some mail programs cut such links, and it then will not open.';
  } catch (error) {
    [field.value, note] = ['', `There is no link: ${(error as Error).message}`];
  }
  byId('linked').hidden = field.value === '';
  byId('link-note').textContent = note;
  byId('link-is-local').hidden = !/^(?:127\.0\.0\.1|localhost|)$/.test(location.hostname);
  byId<HTMLDialogElement>('sharing').showModal();
  field.select();
}

async function copyLink(): Promise<void> {
  const field = byId<HTMLInputElement>('link');
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    byId('link-note').textContent = 'Copied.';
  } catch {
    byId('link-note').textContent = 'The browser does not let the page copy. The link is selected: copy it yourself.';
  }
}
