import { UserError } from '../errors.js';

/** Opens the same bytes anew at each call. */
export type Bytes = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The code pages in which Excel saves CSV, each with the letters of its languages. The first wins a tie. */
const CODE_PAGES: Readonly<Record<string, readonly string[]>> = {
  'windows-1257': ['õäöüšžé', 'āčēģīķļņšūž', 'ąčęėįšųūž'],
  'windows-1252': ['õäöüšžéßåøæ', 'àâçéèêëîïôûüäö', 'áéíóúñãõçêôüäö', 'áéíóúýðþæö'],
  'windows-1250': ['áčďéěíňóřšťúůýžäöüľô', 'ąćęłńóśźż', 'áéíóöőúüű'],
};
const SAMPLE_BYTES = 1 << 20;

/** `guessed` is set when nothing in the file proves it. */
export async function detectEncoding(bytes: Bytes): Promise<{ encoding: string; guessed: boolean }> {
  const strict = new TextDecoder('utf-8', { fatal: true });
  const sample: Uint8Array[] = [];
  let sampled = 0;
  let first = true;
  for await (const chunk of bytes()) {
    const marked = first ? markedEncoding(chunk) : undefined;
    if (marked) return { encoding: marked, guessed: false };
    first = false;
    if (sampled === 0 && decodes(() => strict.decode(chunk, { stream: true }))) continue;
    sample.push(chunk);
    sampled += chunk.length;
    if (sampled > SAMPLE_BYTES) break;
  }
  if (sampled === 0 && decodes(() => strict.decode())) return { encoding: 'utf-8', guessed: false };
  return { encoding: likeliestCodePage(Buffer.concat(sample)), guessed: true };
}

export async function* decoded(bytes: Bytes, encoding: string, name: string): AsyncGenerator<string> {
  if (!decodes(() => new TextDecoder(encoding))) {
    throw new UserError(`"${encoding}" is no known encoding. Try utf-8, windows-1257 or windows-1252.`);
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new UserError(`${name} is not all in ${encoding}. Save it again as "CSV UTF-8".`);
    }
  };
  for await (const chunk of bytes()) yield decode(chunk);
  yield decode();
}

function markedEncoding(start: Uint8Array): string | undefined {
  const [a, b, c] = start;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== 0) ? 'utf-16be' : undefined;
}

function likeliestCodePage(sample: Buffer): string {
  const text = sample.toString('latin1');
  const high = text.match(/[\xc0-\xff]/g)?.length ?? 0;
  // Only Cyrillic has whole words above ASCII.
  if ((text.match(/[\xc0-\xff]{4,}/g)?.join('').length ?? 0) > high / 2) return 'windows-1251';
  let best = { encoding: '', letters: -1 };
  for (const [encoding, languages] of Object.entries(CODE_PAGES)) {
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1.
    const found =
      new TextDecoder(encoding)
        .decode(sample, { stream: true })
        .toLowerCase()
        .match(/[^\0-~]/g) ?? [];
    const letters = Math.max(...languages.map((alphabet) => found.filter((each) => alphabet.includes(each)).length));
    if (letters > best.letters) best = { encoding, letters };
  }
  return best.encoding;
}

function decodes(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
