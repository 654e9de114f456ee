import type { DataField } from '../../formats/marc/record.js';

// A template describes its form as plain data, so that an editor can draw it without knowing anything of cataloguing.

export interface Bilingual {
  readonly en: string;
  readonly et: string;
}

/** One row of a list, by its columns' keys. A row that was read from a record also has an id, under `_field`. */
export type FormRow = Record<string, string>;

/** What a form says, by its fields' keys. A key that is missing is unchanged. */
export type FormFacts = Record<string, string | FormRow[]>;

interface Labelled {
  readonly key: string;
  readonly label: Bilingual;
  readonly help?: Bilingual;
  readonly required?: boolean;
  /** Where the value stands in the record, such as `100 $a` or `670`. */
  readonly marc?: string;
}

export interface FormInput extends Labelled {
  readonly control: 'text' | 'long-text' | 'choice';
  /** A record may hold a value that is not among these. */
  readonly choices?: readonly { readonly value: string; readonly label: Bilingual }[];
  /** Whether it is part of the name, so that a change calls for a new search for namesakes. */
  readonly isName?: boolean;
}

/** Rows that can be added and removed. An empty row is ignored. */
export interface FormList extends Labelled {
  readonly control: 'list';
  readonly columns: readonly FormInput[];
}

export type FormField = FormInput | FormList;

export interface FormSection {
  readonly label: Bilingual;
  /** Whether it is seldom needed, and may start closed while it is empty. */
  readonly folded?: boolean;
  readonly fields: readonly FormField[];
}

export interface Template {
  readonly id: string;
  readonly label: Bilingual;
  readonly help?: Bilingual;
  readonly sections: readonly FormSection[];
  /** Whether the work starts with another agency's record, pasted as text. */
  readonly startsFromText?: boolean;
}

/** Why a fact could not be used as it is. */
export interface FormProblem {
  readonly key: string;
  readonly message: Bilingual;
}

/** A variant name that follows from the heading, and whether the record has it. */
export interface VariantOffer {
  readonly field: DataField;
  readonly label: Bilingual;
  readonly taken: boolean;
}

/** Who makes a change, and when. */
export interface Cataloguer {
  /** The MARC organization code of their library. */
  readonly agency: string;
  readonly name: string;
  readonly now: Date;
}

/** A way in which names may belong to people, such as a real name with one pseudonym. */
export interface IdentityPattern {
  readonly id: string;
  readonly label: Bilingual;
  readonly help?: Bilingual;
  /** How many there may be of each. */
  readonly realNames: { readonly min: number; readonly max: number };
  readonly pseudonyms: { readonly min: number; readonly max: number };
  /** Whether a real name may go without a record of its own. */
  readonly mayLackRecord: boolean;
  /** Whether the cataloguer says which identity refers to all the others. */
  readonly choosesHub: boolean;
}
