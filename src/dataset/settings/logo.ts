// A pipeline file names the logo's file. The settings and the release hold the picture itself, as a data: address. So it
// travels with each copy of a release, outlives its file, and tells nothing of where that was.
import { readFileSync, statSync } from 'node:fs';

export interface LogoImage {
  readonly mediaType: string;
  readonly bytes: Buffer;
}

/** The logo is part of the release's manifest, which every command reads. */
const LARGEST_KILOBYTES = 256;

/** How each kind of picture starts, with its bytes read as Latin-1. */
const SIGNATURES: Readonly<Record<string, RegExp>> = {
  'image/png': /^\x89PNG\r\n/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8[79]a/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/svg+xml': /^(\xef\xbb\xbf)?\s*<[\s\S]*?(?<=<)svg\s/,
};

const DATA_ADDRESS = /^data:([\w/+]+);base64,(.*)$/;
/** Inkscape notes in an SVG where its author keeps it. */
const FILE_NAME_ATTRIBUTE = /\s(?:inkscape:export-filename|sodipodi:(?:docname|docbase|absref))=(?:"[^"]*"|'[^']*')/g;

/** The picture in a file as a data: address, or why it cannot be the logo. */
export function readLogoFile(file: string): { readonly address: string } | { readonly problem: string } {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return { problem: 'no such file' };
  if (stats.size > LARGEST_KILOBYTES * 1000) return { problem: `a logo may have at most ${LARGEST_KILOBYTES} kB` };
  const content = readFileSync(file, 'latin1');
  const [mediaType] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(content)) ?? [];
  if (!mediaType) return { problem: 'a logo must be a picture in SVG, PNG, JPEG, WebP or GIF' };
  const published = mediaType === 'image/svg+xml' ? content.replace(FILE_NAME_ATTRIBUTE, '') : content;
  return { address: `data:${mediaType};base64,${Buffer.from(published, 'latin1').toString('base64')}` };
}

export function logoImage(address = ''): LogoImage | undefined {
  const [, mediaType = '', base64 = ''] = DATA_ADDRESS.exec(address) ?? [];
  return Object.hasOwn(SIGNATURES, mediaType) ? { mediaType, bytes: Buffer.from(base64, 'base64') } : undefined;
}
