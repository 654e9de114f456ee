import { existsSync, readFileSync } from 'node:fs';
import { getMimeType } from 'hono/utils/mime';
import { packageFile } from '../../../platform/package-files.js';
import { siteAssetFile } from '../../site/routes/assets.js';
import type { WorkbenchContext, WorkbenchScreen } from '../context.js';
import { FRAME_SHEETS } from './page.js';
import { sendRefusal } from './problem.js';

const BUNDLED_NAME = /^\w[\w-]*\.(js|css|txt)$/;
const FONT_OR_ICON = /\.(woff2|svg)$/;

/** The workbench's own bundle of that name, or else the public site's file. */
function sendAsset(c: WorkbenchContext, name: string): Response | Promise<Response> {
  const bundled = BUNDLED_NAME.test(name) ? packageFile(`dist/browser/${name}`) : undefined;
  const file = [bundled, siteAssetFile(`/assets/${name}`)].find((each) => each && existsSync(each));
  if (!file) return sendRefusal(c, 404);
  return c.body(readFileSync(file), 200, {
    'Content-Type': getMimeType(file) ?? 'text/plain',
    // Scripts and style sheets are checked each time, so that they fit the pages after an upgrade.
    'Cache-Control': FONT_OR_ICON.test(name) ? 'private, max-age=86400' : 'private, no-cache',
  });
}

export const assetsScreen: WorkbenchScreen = {
  routes: [
    {
      method: 'GET',
      path: '/assets/:name{.+}',
      access: 'cataloguer',
      beforeFirstBuild: true,
      handle: (c) => sendAsset(c, c.req.param('name') ?? ''),
    },
    {
      // Only what the login page itself needs.
      method: 'GET',
      path: '/login/assets/:name{.+}',
      access: 'anyone',
      handle(c) {
        const name = c.req.param('name') ?? '';
        return FRAME_SHEETS.includes(name) || FONT_OR_ICON.test(name) ? sendAsset(c, name) : sendRefusal(c, 404);
      },
    },
  ],
};
