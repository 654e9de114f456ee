const MOST_ANSWERS = 20_000;
const LONGEST_TEXT = 80;
/** V8 stores a substring of this length or more as a view that keeps its whole source in memory, so it is copied. */
const SHORTEST_SLICE = 13;

/** Keeps the answers for short texts, such as codes and terms, which recur in record after record. */
export function memoizeShortTexts<Answer>(answerFor: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, { readonly answer: Answer }>();
  return (text) => {
    if (text.length > LONGEST_TEXT) return answerFor(text);
    let known = answers.get(text);
    if (!known) {
      if (answers.size === MOST_ANSWERS) answers.clear();
      const own = text.length < SHORTEST_SLICE ? text : copyOf(text);
      known = { answer: answerFor(own) };
      answers.set(own, known);
    }
    return known.answer;
  };
}

/** Joining makes new text, and the view of that holds nothing more. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}
