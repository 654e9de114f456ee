/** What search, registers and reconciliation need from a profile. A release carries it, so it needs no mappings. */
export interface Conventions {
  /** The cataloguing language, as a language tag. */
  readonly language: string;
  /** The letters in filing order, in lower case. */
  readonly alphabet: readonly string[];
  /** The words of dates in headings, by their role, such as `circa`. */
  readonly dateWords: Readonly<Record<string, readonly string[]>>;
  /** What marks a pseudonym in a heading, such as `pseud.`. */
  readonly pseudonymMarks: readonly string[];
  /** Whether names are also filed as in a card catalogue under the Prussian rules. */
  readonly cardCatalogue: boolean;
  /** The 003 codes of the records whose numbers `wikidataProperty` and `viafSource` hold. */
  readonly agencies: readonly string[];
  readonly wikidataProperty?: string;
  readonly viafSource?: string;
}
