// `nucleon web`: serves the page that came with the package, to this machine only.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../errors.ts';
import { printable } from '../text.ts';

const LOOPBACK = '127.0.0.1';

/** Port 0 is any that is free. */
export async function servePage(port: number): Promise<void> {
  const root = dirname(createRequire(import.meta.url).resolve(`${manifest.name}/package.json`));
  const path = join(root, 'web', 'dist', 'index.html');
  if (!existsSync(path)) throw new InputError('the page is not built. In the clone, run npm run build:page.');
  const page = readFileSync(path);

  const server = createServer((request, response) => {
    if (request.url?.split('?')[0] !== '/') response.writeHead(404).end('Not found');
    else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' }).end(page);
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
    throw new InputError(`cannot serve on port ${port}: ${cause}. Choose another with --port.`);
  });
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  process.stdout.write(
    `The page is at ${address} (Ctrl-C stops this server).\nIt also works as a file: ${printable(path)}\n`,
  );
}
