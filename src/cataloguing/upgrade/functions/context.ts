import type { DataField } from '../../../formats/marc/record.js';
import type { PublicForm } from '../../../mapping/privacy/public-form.js';
import type { Lexicon } from '../../../mapping/profile/lexicon.js';
import type { Mend } from '../../../model/mend.js';
import type { CurrentDates } from '../../../quality/validate/record/respelling.js';
import type { IdentityCluster } from '../cluster.js';
import type { KnownRecord, NameFinder } from '../names.js';
import type { ProposedChange } from '../types.js';

/** The texts that a profile gives to a function, by name. */
export type RewriteWords = Readonly<Record<string, string>>;

/** What is the same for every record. */
export interface ProfileContext {
  readonly lexicon: Lexicon;
  readonly form: PublicForm;
  readonly currentDates: CurrentDates;
}

export interface RewriteContext extends ProfileContext {
  /** The record as the rewrites before this one have left it. */
  readonly own: KnownRecord;
  /** These two know the record as it was before any rewrite, as the records around it still do. */
  readonly names: NameFinder;
  readonly cluster: IdentityCluster;
  /** The person's wish, or the privacy settings, keep the heading's dates from being copied into other fields. */
  readonly withholdsDates: boolean;
}

/** A function that a rewrite can name. `words` lists the texts that the rewrite must give it. */
interface RewriteFunction<Run> {
  readonly words?: readonly string[];
  readonly run: Run;
}

/** Gives a name field in its present form, or the same object if it has that form. */
export type RenameFunction = RewriteFunction<(field: DataField, context: ProfileContext) => DataField>;
export type ChangeFunction = RewriteFunction<(context: RewriteContext, words: RewriteWords) => Mend[]>;
/** `fields` are those that the rewrite's `in` and its conditions select. */
export type ProposeFunction = RewriteFunction<
  (context: RewriteContext, words: RewriteWords, fields: readonly DataField[]) => ProposedChange[]
>;
