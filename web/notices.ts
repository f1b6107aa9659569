// The licences of the code in the page. They ask for their notices to go with every copy.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { html, joined } from '../src/report/markup.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** As markup: the notices of this package, and of each that one of these bundled files belongs to. */
export function noticesFor(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = [ROOT, ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const lines = licenseOf(folder, name).trim().split(/\r?\n/);
    return html`<h3>${name} ${version}</h3><p>${joined(lines, html`<br>`)}</p>`;
  });
  return html`${notices}`.source;
}

/** A package that is published without its notice needs a copy in web/licenses/, or the build fails. */
function licenseOf(folder: string, name: string): string {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return readFileSync(file ? join(folder, file) : join(ROOT, 'web/licenses', `${name}.txt`), 'utf8');
}
