import type { CreateReader } from './reader.js';

interface Format {
  /** For a file of rejected records. */
  readonly extension: string;
  /** What the start of such a file holds. Of the formats that match, the one whose sign comes first is taken. */
  readonly sign: RegExp;
  load(): Promise<{ createReader: CreateReader }>;
}

export const FORMATS: Readonly<Record<string, Format>> = {
  iso2709: { extension: 'mrc', sign: /\w{3}\d{9}(?![\t-\r])\p{Cc}/u, load: () => import('./iso2709.js') },
  marcxml: { extension: 'xml', sign: /^\s*<[?!\w]/m, load: () => import('./marcxml.js') },
  mrk: { extension: 'mrk', sign: /^[ \t]*=(?:LDR|\d{3})[ \t]/m, load: () => import('./mrk.js') },
};

export function detectFormat(head: string): string | undefined {
  const found = Object.entries(FORMATS).map(([name, { sign }]) => ({ name, at: head.search(sign) }));
  return found.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at)[0]?.name;
}
