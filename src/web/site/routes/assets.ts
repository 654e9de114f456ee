import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Hono } from 'hono';
import { packageFile } from '../../../platform/package-files.js';
import type { ServerEnv } from '../env.js';
import { sendFile } from '../files.js';

const installedFolderOf = (file: string): string => dirname(createRequire(import.meta.url).resolve(file));

/** Each folder under `/assets/`, and where its files are. Fonts and the editor come from their installed packages. */
const FOLDERS = new Map([
  ['', packageFile('src/web/site/assets')],
  ['serif/', installedFolderOf('@fontsource-variable/source-serif-4/index.css')],
  ['sans/', installedFolderOf('@fontsource-variable/source-sans-3/index.css')],
  ['yasgui/', installedFolderOf('@zazuko/yasgui/build/yasgui.min.js')],
]);

/** Captures a key of FOLDERS, and a plain file name that may be under `files/`. No path can lead out of the folder. */
const ASSET = /^\/assets\/(\w+\/)?((?:files\/)?\w[\w.-]*\.(?:css|js|svg|woff2))$/;

/** Where the file would lie that a path under `/assets/` asks for. */
export function siteAssetFile(path: string): string | undefined {
  const [, name = '', file] = ASSET.exec(path) ?? [];
  const folder = FOLDERS.get(name);
  return folder && file ? join(folder, file) : undefined;
}

export const assetRoutes = new Hono<ServerEnv>().get('/assets/*', (c) => {
  const file = siteAssetFile(c.req.path);
  const response = file ? sendFile(c, file) : undefined;
  response?.headers.set('Cache-Control', 'max-age=3600');
  return response ?? c.notFound();
});
