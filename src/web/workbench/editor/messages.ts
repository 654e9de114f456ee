/** What the editor in the browser and the workbench say to each other. Both sides import these types. */
import type { FormFacts, FormProblem, IdentityPattern, Template } from '../../../cataloguing/compose/form.js';
import type { Severity } from '../../../model/finding.js';
import type { DifferenceRow } from '../differences/rows.js';
import type { EditorWords } from './words/en.js';

/** A record that is open in the editor. The workbench keeps nothing of it between requests. */
export interface OpenRecord {
  /** Names it among the open records: its id, or a made-up key while it is new. */
  readonly key: string;
  /** The saved version that the work began from. Absent for a new record. */
  readonly saved?: { readonly id: string; readonly version: string; readonly text: string };
  /** Absent if no template fits, so that the record is edited as MARC alone. */
  readonly template?: string;
  /** The MARC side, as typed. */
  readonly text: string;
  /** The form, as typed. */
  readonly facts: FormFacts;
  /** Both sides as they were when they last said the same. What differs from these is still to be carried over. */
  readonly agreed: { readonly text: string; readonly facts: FormFacts };
  /** The record as it was when its generated fields last followed its heading. */
  readonly followedText: string;
  /**
   * The record as the other open records cite it, where that is not the saved one: after an upgrade, or as a new
   * identity. A change of name is a change from this.
   */
  readonly citedText?: string;
  /** A new identity of a hidden record has that record's facts, and so is saved hidden too. */
  readonly startsHidden?: boolean;
  /** The facts that could not be written. */
  readonly problems: readonly FormProblem[];
}

/** Where something stands on both sides. */
export interface EditorPlace {
  /** Counted from 1. */
  readonly line?: number;
  /** The field is missing, and would stand after `line`. */
  readonly isMissing?: boolean;
  /** Counted from 0. Absent where the whole field is meant. */
  readonly subfields?: readonly number[];
  /** The form's field, and the row if it is a list. */
  readonly formKey?: string;
  readonly row?: number;
}

export interface EditorFinding extends EditorPlace {
  /** Absent for a line that cannot be read. */
  readonly rule?: string;
  readonly severity: Severity;
  readonly message: string;
  readonly mend?: { readonly text: string; readonly rows: readonly DifferenceRow[] };
}

export interface PrivateMark extends EditorPlace {
  readonly why: string;
}

/** A variant name that the profile offers to add. */
export interface OfferedName {
  readonly label: string;
  readonly name: string;
  readonly taken: boolean;
  /** The record once the offer has been taken, or dropped. */
  readonly toggledText: string;
}

export interface ListedRecord {
  readonly id: string;
  readonly heading: string;
  /** What tells it from its namesakes. */
  readonly summary: string;
}

/** The name in a 5XX. */
export interface RelatedName {
  readonly label: string;
  readonly name: string;
  /** Present if it leads to a single record. */
  readonly id?: string;
  /** The record without this field. */
  readonly removedText: string;
}

/** What the workbench has to say about one open record. */
export interface RecordReview {
  readonly key: string;
  /** The text that was checked. The review's lines and mends are true of this text alone. */
  readonly text: string;
  readonly heading: string;
  readonly isPerson: boolean;
  readonly takesRelations: boolean;
  readonly isHidden: boolean;
  readonly isUnpublished: boolean;
  readonly isInConflict: boolean;
  /** The lines that the form shows, and where it shows them. */
  readonly places: readonly EditorPlace[];
  readonly findings: readonly EditorFinding[];
  readonly privateMarks: readonly PrivateMark[];
  readonly offers: readonly OfferedName[];
  readonly namesakes: readonly ListedRecord[];
  readonly related: readonly RelatedName[];
  /** Against the saved version. */
  readonly differences: readonly DifferenceRow[];
}

/** One thing that the upgrade would do. */
export interface UpgradeStep {
  readonly message: string;
  readonly section: string;
  readonly rows: readonly DifferenceRow[];
}

export interface UpgradeQuestion extends UpgradeStep {
  /** False if the change must be typed. */
  readonly canAccept: boolean;
  /** The headings of the other records that it changes. */
  readonly others: readonly string[];
  /** The page that merges two records, if that is the proposal. */
  readonly mergeAddress?: string;
}

export interface UpgradeAdvice {
  readonly changes: readonly UpgradeStep[];
  /** The headings of the records that must be upgraded together with this one. */
  readonly others: readonly string[];
  readonly proposals: readonly UpgradeQuestion[];
}

/** A changed heading, which a cataloguer must decide on before it is saved. */
export interface HeadingChange {
  readonly key: string;
  readonly before: string;
  readonly after: string;
  /** The variant that keeps the old heading, unless the record has it already or only its dates changed. */
  readonly oldVariant?: string;
  readonly referrers: readonly {
    readonly id: string;
    readonly heading: string;
    readonly rows: readonly DifferenceRow[];
    /** Several records have the old heading, so this one may mean another. */
    readonly isDoubtful: boolean;
  }[];
  /** The person's other identities, as they would be with the date of death that this record has gained. */
  readonly lackingDeath: readonly { readonly heading: string; readonly open: OpenRecord }[];
  /** Notes in other records that keep the old name, and must be reworded by hand. */
  readonly staleNotes: readonly { readonly id: string; readonly heading: string; readonly line: string }[];
}

export interface HeadingDecision {
  readonly key: string;
  readonly keepOld: boolean;
  /** The ids of the referring records to change. */
  readonly referrers: readonly string[];
}

/** Someone saved a record after this cataloguer had opened it. Each choice is based on their version. */
export interface NewerVersion {
  readonly key: string;
  readonly heading: string;
  /** Who saved it and when, in words. */
  readonly origin: string;
  /** What each has changed in the version that both began from. */
  readonly theirChanges: readonly DifferenceRow[];
  readonly myChanges: readonly DifferenceRow[];
  /** Their version on the left, and this cataloguer's on the right. */
  readonly rows: readonly DifferenceRow[];
  /** The tags of the fields that both changed. The combined record has both forms of each. */
  readonly clashingTags: readonly string[];
  readonly choices: { readonly combined: OpenRecord; readonly mine: OpenRecord; readonly theirs: OpenRecord };
}

/** The cataloguer's answers to the questions that a save has asked so far. */
export interface SaveDecisions {
  readonly headings?: readonly HeadingDecision[];
  readonly withheld?: 'keep' | 'disclose';
}

export type SaveAnswer =
  | { readonly outcome: 'saved'; readonly records: readonly OpenRecord[]; readonly count: number }
  | { readonly outcome: 'heading-changed'; readonly changes: readonly HeadingChange[] }
  | { readonly outcome: 'newer-version'; readonly versions: readonly NewerVersion[] }
  /** The changes take away something that kept these texts from the public. */
  | { readonly outcome: 'would-disclose'; readonly disclosures: readonly string[] }
  | { readonly outcome: 'refused'; readonly key?: string; readonly message: string };

/** One name in the dialog that adds a pseudonym: an open record, a saved one, or the facts of a new one. */
export interface GivenIdentity {
  readonly key: string;
  readonly role: 'real' | 'pseudonym';
  readonly heading?: string;
  readonly facts?: Readonly<Record<string, string>>;
  readonly withoutRecord?: boolean;
  /** It refers to several identities already, and stays the most used name unless another is chosen. */
  readonly isHub?: boolean;
}

export interface IdentityAnswer {
  readonly problems: readonly string[];
  readonly records: readonly {
    /** That of its entry. */
    readonly key: string;
    readonly open: OpenRecord;
    readonly heading: string;
    /** Its heading and the fields that change. */
    readonly rows: readonly DifferenceRow[];
    /** The wording of its note on the other names, which may be edited. */
    readonly note?: string;
  }[];
}

export interface RelationAnswer {
  /** What the other record's entity may be to this one's. */
  readonly choices: readonly { readonly id: string; readonly label: string }[];
  /** What this one's then is to the other's, if that record can say so. */
  readonly reverseLabel?: string;
  /** Those that change. */
  readonly records: readonly {
    readonly open: OpenRecord;
    readonly heading: string;
    readonly rows: readonly DifferenceRow[];
  }[];
}

/** What the page gives the editor to start with. */
export interface EditorStart {
  readonly language: 'en' | 'et';
  readonly words: EditorWords;
  readonly templates: readonly Template[];
  readonly patterns: readonly IdentityPattern[];
  /** The form fields that are never published. */
  readonly privateKeys: readonly string[];
  readonly hasUpgrade: boolean;
  readonly record: OpenRecord;
  readonly heading: string;
  /** Where "Save and next" leads, in a queue. */
  readonly next?: string;
  /** The rule whose finding the cursor starts at. */
  readonly rule?: string;
}

/** Empty if the public will see nothing of the record. */
export interface PublicPreview {
  /** The entity's page, as HTML. */
  readonly page?: string;
  /** The record's public form. */
  readonly text?: string;
}
