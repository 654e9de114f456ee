import { FIELD_PATTERN, tagText } from '../../dataset/settings/privacy.js';
import { NUMERIC_TAGS, tagNumber } from '../../formats/marc/tags.js';

/** A set of fields and subfields. For a tag it gives true if the whole field is in it, or else the subfield codes. */
export type FieldSet = (tag: string) => true | string;

/** Makes a set from patterns such as `375`, `9XX` and `370 $a`. */
export function fieldSet(patterns: readonly (string | number)[]): FieldSet {
  const members = patterns.map((pattern) => {
    const [, block = '', code] = FIELD_PATTERN.exec(tagText(pattern)) ?? [];
    return { block, code };
  });
  return byTag((tag) => {
    const codes = members.filter(({ block }) => inBlock(tag, block)).map(({ code }) => code);
    const hasWholeField = codes.includes(undefined);
    return hasWholeField ? true : codes.join('');
  });
}

/** Whether a tag fits a pattern such as `4XX`, in which X stands for any character. */
export function inBlock(tag: string, block: string): boolean {
  return [...block.toUpperCase()].every((character, index) => character === 'X' || character === tag[index]);
}

/** Remembers a function's answer for each numeric tag. It is asked for every field, so it uses an array, not a map. */
export function byTag<Answer>(answerFor: (tag: string) => Answer): (tag: string) => Answer {
  const answers = new Array<Answer | undefined>(NUMERIC_TAGS.length).fill(undefined);
  return (tag) => {
    const number = tagNumber(tag);
    if (number < 0) return answerFor(tag);
    answers[number] ??= answerFor(tag);
    return answers[number];
  };
}
