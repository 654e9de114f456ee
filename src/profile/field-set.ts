import { FIELD_PATTERN, tagText } from '../settings/privacy.js';

/** For a tag: true if the whole field is in the set, else the codes of its subfields that are. */
export type FieldSet = (tag: string) => true | string;

/** From patterns such as `375`, `9XX` and `370 $a`. */
export function fieldSet(patterns: readonly (string | number)[]): FieldSet {
  const parsed = patterns.map((pattern) => FIELD_PATTERN.exec(tagText(pattern)) ?? []);
  return byTag((tag) => {
    const codes = parsed.filter(([, block = '']) => inBlock(tag, block)).map(([, , code]) => code);
    return codes.includes(undefined) || codes.join('');
  });
}

export function inBlock(tag: string, block: string): boolean {
  return [...block.toUpperCase()].every((character, index) => character === 'X' || character === tag[index]);
}

/** Works out each tag's answer once. Damaged files have any number of other tags, so only MARC's own are kept. */
export function byTag<Answer>(answerFor: (tag: string) => Answer): (tag: string) => Answer {
  const answers = new Map<string, Answer>();
  return (tag) => {
    let answer = answers.get(tag);
    if (answer === undefined) {
      answer = answerFor(tag);
      if (isMarcTag(tag)) answers.set(tag, answer);
    }
    return answer;
  };
}

export function isMarcTag(tag: string): boolean {
  return /^\d{3}$/.test(tag);
}
