import { hasCyrillic, latinForms, soundKey } from './transcription.js';

const FIRST_WORD = /\p{L}+/u;

/** Older catalogues give a name a record in each script, and may mark only one of them as a pseudonym. */
export function isOneNameInTwoScripts(one: { readonly heading: string }, other: { readonly heading: string }): boolean {
  if (hasCyrillic(one.heading) === hasCyrillic(other.heading)) return false;
  const otherSounds = soundsOfFirstWord(other.heading);
  return soundsOfFirstWord(one.heading).some((sound) => otherSounds.includes(sound));
}

function soundsOfFirstWord(heading: string): string[] {
  const word = FIRST_WORD.exec(heading.toLowerCase())?.[0] ?? '';
  const spellings = hasCyrillic(word) ? latinForms(word) : [word];
  return spellings.map(soundKey);
}
