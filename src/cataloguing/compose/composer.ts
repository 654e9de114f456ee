import { type DataField, headingField, type MarcRecord } from '../../formats/marc/record.js';
import type { CompiledProfile } from '../../mapping/rules/compiled-profile.js';
import { type AppliedFacts, applyFormFacts } from './apply-facts.js';
import { followOldHeading } from './follow.js';
import type { Cataloguer, FormFacts, IdentityPattern, Template, VariantOffer } from './form.js';
import { type IdentityRequest, type IdentityResult, identityPatternsOf, linkIdentityRecords } from './identities.js';
import { type IdentityReference, identityReferencesIn } from './identity-links.js';
import { type MergedPair, mergePair } from './merge-pair.js';
import { offersFor, withOffer } from './offers.js';
import { readFormFacts } from './read-facts.js';
import { type RelationChoice, relationsBetween, takesRelations, withRelation } from './relations.js';
import { isHeadingChanged, notesWithDirectName, withOldHeading, withRenamedReferences } from './rename.js';
import { composeRules, templateNamed } from './rules.js';
import { blankRecord, copiedRecord, stampedRecord } from './supplied-fields.js';
import { describeTemplate, fittingTemplate } from './templates.js';

/** Makes and changes records by a profile's templates. Every function is pure, and `template` is a template's id. */
export interface Composer {
  readonly templates: readonly Template[];
  /** Undefined for a record that can be edited only as MARC. */
  templateOf(record: MarcRecord): string | undefined;
  /** A record with the fields that the profile supplies, and as yet no heading or number. */
  newRecord(template: string, by: Cataloguer): MarcRecord;
  compose(template: string, facts: FormFacts, by: Cataloguer): MarcRecord;
  /** Another agency's record, with what the profile adds to it. */
  copyRecord(pasted: MarcRecord, by: Cataloguer): MarcRecord;
  readFacts(template: string, record: MarcRecord): FormFacts;
  /** Writes the facts that differ from `previous`: those that the form had when it last agreed with the record. */
  applyFacts(template: string, record: MarcRecord, facts: FormFacts, previous?: FormFacts): AppliedFacts;
  /** After the heading was edited as MARC: the generated fields follow it. */
  followHeading(before: MarcRecord, after: MarcRecord): MarcRecord;
  offers(record: MarcRecord): VariantOffer[];
  setOffer(record: MarcRecord, field: DataField, taken: boolean): MarcRecord;
  /** Adds what a save adds. `saved` is the record's last version, if it has one. */
  stamp(record: MarcRecord, by: Cataloguer, saved?: MarcRecord): MarcRecord;

  readonly identityPatterns: readonly IdentityPattern[];
  /** The 500s that name the person's other identities. */
  identitiesIn(record: MarcRecord): IdentityReference[];
  /** All the records that a pattern of real names and pseudonyms needs, to be saved as one. */
  linkIdentities(request: IdentityRequest, by: Cataloguer): IdentityResult;

  takesRelations(record: MarcRecord): boolean;
  /** What the entity of `to` may be to that of `from`. */
  relationsBetween(from: MarcRecord, to: MarcRecord): RelationChoice[];
  /** The record with a reference to `target`. `relation` is the id of one of those choices. */
  relate(record: MarcRecord, target: MarcRecord, relation: string): MarcRecord;

  headingChanged(saved: MarcRecord, edited: MarcRecord): boolean;
  /** The edited record with its old heading as a variant. */
  keepOldHeading(saved: MarcRecord, edited: MarcRecord): MarcRecord;
  /** `referring` with the new heading wherever it cites the old one. Undefined if there is nothing to change. */
  renameIn(referring: MarcRecord, saved: MarcRecord, edited: MarcRecord): MarcRecord | undefined;
  /** The notes that have the name of `named` in their own words, where it may be inflected. */
  notesWithName(record: MarcRecord, named: MarcRecord): DataField[];
  merge(kept: MarcRecord, lost: MarcRecord, by: Cataloguer): MergedPair;
}

const composers = new WeakMap<CompiledProfile, Composer>();

export function composerFor(profile: CompiledProfile): Composer {
  const composer = composers.get(profile) ?? createComposer(profile);
  composers.set(profile, composer);
  return composer;
}

function createComposer(profile: CompiledProfile): Composer {
  const rules = composeRules(profile);

  const composer: Composer = {
    templates: rules.templates.map((template) => describeTemplate(template, rules)),
    templateOf: (record) => fittingTemplate(record, rules)?.id,
    newRecord: (id, by) => blankRecord(templateNamed(id, rules), by, rules),
    compose: (id, facts, by) => composer.applyFacts(id, composer.newRecord(id, by), facts).record,
    copyRecord: (pasted, by) => copiedRecord(pasted, by, rules),
    readFacts: (id, record) => readFormFacts(record, templateNamed(id, rules), rules),
    applyFacts: (id, record, facts, previous = composer.readFacts(id, record)) =>
      applyFormFacts(record, facts, previous, templateNamed(id, rules), rules),
    followHeading(before, after) {
      const template = fittingTemplate(after, rules);
      return template ? followOldHeading(after, headingField(before), template, rules) : after;
    },
    offers: (record) => offersFor(record, rules),
    setOffer: (record, field, taken) => withOffer(record, field, taken, rules),
    stamp: (record, by, saved) => stampedRecord(record, by, saved, rules),
    identityPatterns: identityPatternsOf(rules),
    identitiesIn: (record) => identityReferencesIn(record, rules),
    linkIdentities: (request, by) => linkIdentityRecords(request, by, rules),
    takesRelations: (record) => takesRelations(record, rules),
    relationsBetween: (from, to) => relationsBetween(from, to, rules),
    relate: (record, target, relation) => withRelation(record, target, relation, rules),
    headingChanged: isHeadingChanged,
    keepOldHeading: (saved, edited) => withOldHeading(saved, edited, rules),
    renameIn: (referring, saved, edited) => withRenamedReferences(referring, saved, edited, rules),
    notesWithName: notesWithDirectName,
    merge: (kept, lost, by) => mergePair(kept, lost, by, rules),
  };
  return composer;
}
