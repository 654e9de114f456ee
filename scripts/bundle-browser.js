// Writes dist/browser/: the workbench's scripts and style sheets, and the licences of the libraries in them.
// Each `NAME.entry.ts` or `NAME.entry.tsx` under src/web/workbench becomes NAME.js, and each `NAME.css` keeps its name.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const SOURCE = 'src/web/workbench';
const TARGET = 'dist/browser';
const LICENCES = 'LICENCES.txt';
const ENTRY_ENDING = /\.(entry\.tsx?|css)$/;
/** Captures the folder of the innermost package in a path. */
const PACKAGE_FOLDER = /^(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;

const entryPoints = readdirSync(SOURCE, { recursive: true })
  .filter((file) => ENTRY_ENDING.test(file))
  .map((file) => ({ in: join(SOURCE, file), out: basename(file).replace(ENTRY_ENDING, '') }));

const { metafile } = await build({
  entryPoints,
  outdir: TARGET,
  chunkNames: 'chunk-[hash]',
  tsconfig: 'tsconfig.browser.json',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  external: ['/assets/*'],
  banner: { js: `// The licences of the libraries in this file are in ${LICENCES}, beside it.` },
  logLevel: 'warning',
  metafile: true,
});

// The bundles of earlier builds must not be shipped.
for (const name of readdirSync(TARGET)) {
  if (!metafile.outputs[`${TARGET}/${name}`]) rmSync(join(TARGET, name));
}

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} is bundled for the browser, but has no licence file to ship with it.`);
  return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

const folders = Object.keys(metafile.inputs).flatMap((file) => PACKAGE_FOLDER.exec(file)?.[1] ?? []);
const licences = [...new Set(folders)].sort().map(licenceOf);
writeFileSync(
  join(TARGET, LICENCES),
  ['The libraries in the scripts of this folder.\n', ...licences].join('\n---\n\n'),
);
