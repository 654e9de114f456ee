import type { Settings } from '../../dataset/settings/pipeline.js';
import { type DataField, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import type { Graph } from '../../formats/rdf/terms.js';
import type { Observation } from '../../model/finding.js';
import { kindOf } from '../../model/names/heading.js';
import { TERMS } from '../../model/terms.js';
import { recordLanguage } from '../facts/record-language.js';
import { realNamesInNotes } from '../privacy/hidden-notes.js';
import { publicForm } from '../privacy/public-form.js';
import { recordSubjectOf } from '../profile/record-subjects.js';
import { applyRules, type UnusedField } from '../rules/apply.js';
import type { CompiledProfile } from '../rules/compiled-profile.js';
import type { MappedStatement, RecordView } from '../rules/context.js';
import { withoutDoubtfulDates } from '../rules/doubtful-dates.js';
import { entityGraph } from './entity-graph.js';
import type { LinkedEntity, LinkedRecord } from './links.js';
import { unmappedFinder } from './unmapped.js';

/** Turns linked records into RDF, by one profile's rules. */
export interface Mapper {
  /** The entity's graph, and for each of its records what could not be read, and the fields that gave nothing. */
  map(entity: LinkedEntity): { graph: Graph; observations: Observation[][]; unusedFields: UnusedField[][] };
  /** The record as it may be published. The graph is made from the same fields. */
  publicRecord(linked: LinkedRecord): MarcRecord;
  /** The public fields and subfields that no rule reads or that gave nothing, such as `699` and `670 $z`. */
  unmapped(record: MarcRecord, unusedFields?: readonly UnusedField[]): string[];
}

interface MappedRecord {
  readonly statements: MappedStatement[];
  readonly observations: Observation[];
  readonly unusedFields: UnusedField[];
}

const IS_SHARED_PSEUDONYM: MappedStatement = {
  about: 'entity',
  property: TERMS.type,
  object: TERMS.SharedPseudonym,
  rank: undefined,
};

function uncertainBirthday({ tag, subfields }: DataField): Observation {
  return { check: 'uncertain-birthday', field: tag, value: subfields.map(({ value }) => value).join(' ') };
}

export function createMapper(profile: CompiledProfile, { base, privacy }: Pick<Settings, 'base' | 'privacy'>): Mapper {
  const { lexicon, rulesFor } = profile;
  const form = publicForm(profile, privacy);

  function mapRecord(entity: LinkedEntity, { record, withheld, targets, things }: LinkedRecord): MappedRecord {
    const statements: MappedStatement[] = [];
    const uncertain: Observation[] = [];
    const fields = form.fields(record, withheld, (field) => uncertain.push(uncertainBirthday(field)));
    const heading = fields.find((field): field is DataField => field?.tag[0] === '1' && isDataField(field));
    const kind = heading && kindOf(heading);
    if (!heading || !kind) return { statements, observations: [], unusedFields: [] };
    const view: RecordView = {
      lexicon,
      fields,
      heading,
      kind,
      subject: recordSubjectOf(heading, kind),
      pseudonym: entity.pseudonym,
      language: recordLanguage(record.fields, lexicon),
      realNames: privacy.realNamesFromHiddenNotes ? realNamesInNotes(record, lexicon) : [],
      base,
      targets,
      things,
    };
    // Several real names behind one pseudonym mean that several people share it.
    if (view.realNames.length > 1 && entity.pseudonym) statements.push(IS_SHARED_PSEUDONYM);
    const unusedFields: UnusedField[] = [];
    const observations = applyRules(rulesFor, view, statements, unusedFields);
    observations.push(...uncertain);
    return { statements: withoutDoubtfulDates(statements, observations), observations, unusedFields };
  }

  return {
    map(entity) {
      const records = entity.records.map((linked) => mapRecord(entity, linked));
      const statementsByRecord = records.map(({ statements }) => statements);
      return {
        graph: entityGraph(base, entity, statementsByRecord),
        observations: records.map(({ observations }) => observations),
        unusedFields: records.map(({ unusedFields }) => unusedFields),
      };
    },
    publicRecord: ({ record, withheld }) => form.record(record, withheld),
    unmapped: unmappedFinder(profile, form),
  };
}
