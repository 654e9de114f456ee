const MOST_ANSWERS = 4096;
const LONGEST_QUESTION = 80;

/** Keeps the answers for short texts, such as codes and terms, which recur in record after record. */
export function remembered<Answer>(answerFor: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, { readonly answer: Answer }>();
  return (text) => {
    if (text.length > LONGEST_QUESTION) return answerFor(text);
    let known = answers.get(text);
    if (!known) {
      if (answers.size === MOST_ANSWERS) answers.clear();
      // A copy, since a slice would keep the whole piece of the file that it was read from.
      const own = Buffer.from(text).toString();
      known = { answer: answerFor(own) };
      answers.set(own, known);
    }
    return known.answer;
  };
}
