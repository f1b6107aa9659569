// Most of a small game's time goes to compiling the command. Node 20 can keep the bytecode of a script, but not of a
// module. So the command's main chunk becomes a script, and `cli.js` a short module that runs it and exports its parts to
// the other chunks. Bytecode fits only the Node that built it; any other compiles the script as usual.
import { execFileSync } from 'node:child_process';
import type { Rolldown } from 'tsdown';

const SCRIPT = 'cli/main.cjs';
/** The minified chunk: its first line with its imports, its body, its exports, and any notices. */
const CHUNK = /^(#!.*\n(?:import\{[^}]*\}from"[^"]*";)*)([\s\S]*)export\{([^}]*)\};?(\s*\/\*![\s\S]*)?\s*$/;
/** An expression for the name of the bytecode's file. */
const CACHE = "['cli/main', process.version, process.platform, process.arch].join('-')";

/** Compiles every function, and then sets the flag back, as V8 takes bytecode only under the flags that made it. */
const COMPILE = `
  const fs = require('node:fs'), v8 = require('node:v8'), vm = require('node:vm');
  v8.setFlagsFromString('--no-lazy');
  const script = new vm.Script(fs.readFileSync('${SCRIPT}', 'latin1'));
  v8.setFlagsFromString('--lazy');
  fs.writeFileSync(${CACHE}, script.createCachedData());`;

function launcher(opening: string, parameters: string, exported: readonly string[]): string {
  return `${opening}
import { createRequire as $require } from 'node:module';
const $meta = import.meta;
const [$fs, $vm] = ['node:fs', 'node:vm'].map($require($meta.url));
const [$file, $cache] = ['${SCRIPT}', ${CACHE}].map((name) => new URL(name, $meta.url));
const $options = { filename: $file.href, cachedData: $fs.existsSync($cache) ? $fs.readFileSync($cache) : undefined };
const $script = new $vm.Script($fs.readFileSync($file, 'latin1'), $options);
const [${exported.map((_, i) => `$part${i}`)}] = $script.runInThisContext()((name) => import(name), $meta, ${parameters});
export { ${exported.map((name, i) => `$part${i} as ${name}`)} };
`;
}

/** So that the script can be read as one byte a character. */
function inAscii(code: string): string {
  return code.replace(/\P{ASCII}/gu, (sign) =>
    sign.split('').reduce((text, unit) => `${text}\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`, ''),
  );
}

export const quickStart: Rolldown.Plugin = {
  name: 'quick-start',
  // Commander needs child processes only to run other programs, and they take as long to load as a small game to solve.
  // bigint-gcd's spare for an engine without WebAssembly is no valid asm.js once it is minified, and V8 would say so.
  transform: (code) => code.replace("require('node:child_process')", '{}').replace(/["']use asm["'];/, ''),
  generateBundle(_, bundle) {
    const entry = bundle['cli.js'] as Rolldown.OutputChunk;
    const [, opening, body, exports, notices = ''] = CHUNK.exec(entry.code) ?? [];
    if (!body) throw new Error("the command's main chunk is not of the form that build/quick-start.ts takes apart");
    const parameters = Array.from(opening.matchAll(/([\w$]+)[,}]/g), ([, name]) => name).join();
    const pairs = exports.split(',').map((pair) => pair.split(' as '));
    const code = body.replace(/\bimport(?=\(`)/g, '$$import').replace(/\bimport\.meta\b/g, '$$meta');
    const script = `(function($import,$meta,${parameters}){'use strict';${code};return[${pairs.map(([local]) => local)}]})`;
    this.emitFile({ type: 'asset', fileName: SCRIPT, source: inAscii(script + notices) });
    entry.code = launcher(
      opening,
      parameters,
      pairs.map(([local, name = local]) => name),
    );
  },
  writeBundle({ dir }) {
    execFileSync(process.execPath, ['-e', COMPILE], { cwd: dir });
  },
};
