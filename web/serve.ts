// `npm run web`: builds the page, and serves it to this machine only.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildPage } from './build.ts';

const LOOPBACK = '127.0.0.1';
const port = process.env.PORT || '8173';

function fail(cause: string): never {
  console.error(`error: cannot serve on port ${port}: ${cause}. Choose another, as in PORT=8200 npm run web.`);
  process.exit(2);
}

if (!/^\d+$/.test(port) || Number(port) > 65_535) fail('a port is a number up to 65535');

const page = await buildPage();
const folder = new URL('dist/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('index.html', folder), page);

const server = createServer((request, response) => {
  if (request.url?.split('?')[0] !== '/') response.writeHead(404).end('Not found');
  else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' }).end(page);
});
server.on('error', (error: NodeJS.ErrnoException) =>
  fail(error.code === 'EADDRINUSE' ? 'it is in use' : error.message),
);
server.listen(Number(port), LOOPBACK, () => {
  const { address, port } = server.address() as AddressInfo;
  console.log(`The page is at http://${address}:${port}/ (Ctrl-C stops this server).`);
  console.log('It is also saved as web/dist/index.html, which works without a server.');
});
