const TAG_COUNT = 1000;
const DIGIT_ZERO = 0x30;

/**
 * The tags 000 to 999, each at its number. Tags are compared all the time, and V8 compares the short strings that
 * `JSON.parse` gives by their address, as it does those in the source, and others letter by letter.
 */
export const NUMERIC_TAGS: readonly string[] = JSON.parse(
  JSON.stringify(Array.from({ length: TAG_COUNT }, (_, number) => String(number).padStart(3, '0'))),
);

/** The tag that starts at `at` as a number, or -1 if it is not three digits. */
export function tagNumber(text: string, at = 0): number {
  const hundreds = text.charCodeAt(at) - DIGIT_ZERO;
  const tens = text.charCodeAt(at + 1) - DIGIT_ZERO;
  const ones = text.charCodeAt(at + 2) - DIGIT_ZERO;
  const allDigits = hundreds >= 0 && hundreds < 10 && tens >= 0 && tens < 10 && ones >= 0 && ones < 10;
  return allDigits ? hundreds * 100 + tens * 10 + ones : -1;
}
