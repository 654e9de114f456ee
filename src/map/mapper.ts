import type { LinkedEntity, LinkedRecord } from '../link/links.js';
import { type DataField, isDataField, type MarcRecord } from '../marc/record.js';
import type { Observation } from '../model/finding.js';
import { TERMS } from '../model/terms.js';
import { kindOf } from '../names/heading.js';
import { realNamesInNotes } from '../profile/hidden-notes.js';
import type { Profile } from '../profile/load.js';
import { publicForm } from '../profile/public-form.js';
import { recordLanguage } from '../profile/record-language.js';
import { applyRules } from '../profile/rules/apply.js';
import { type Statement, subjectOf } from '../profile/rules/reading.js';
import type { Graph } from '../rdf/terms.js';
import type { Settings } from '../settings/pipeline.js';
import { entityGraph } from './entity-graph.js';
import { unmappedParts } from './unmapped.js';

export interface Mapper {
  /** The entity's graph, and for each of its records what could not be read. */
  map(entity: LinkedEntity): { graph: Graph; observations: Observation[][] };
  /** The record as it may be published. The graph is made from the same fields. */
  publicRecord(linked: LinkedRecord): MarcRecord;
  /** Such as `699` and `670 $z`. */
  unmapped(record: MarcRecord): string[];
}

const SHARED: Statement = { about: 'entity', property: TERMS.type, object: TERMS.SharedPseudonym, rank: undefined };

export function createMapper(profile: Profile, { base, privacy }: Pick<Settings, 'base' | 'privacy'>): Mapper {
  const { lexicon, rulesFor } = profile;
  const form = publicForm(profile, privacy);

  const read = (
    entity: LinkedEntity,
    { record, withheld, targets }: LinkedRecord,
    statements: Statement[],
  ): Observation[] => {
    const fields = form.fields(record, withheld);
    const heading = fields.find((field): field is DataField => field?.tag[0] === '1' && isDataField(field));
    const kind = heading && kindOf(heading);
    if (!heading || !kind) return [];
    const view = {
      lexicon,
      fields,
      heading,
      kind,
      subject: subjectOf(heading, kind),
      pseudonym: entity.pseudonym,
      language: recordLanguage(record.fields, lexicon),
      realNames: privacy.realNamesFromHiddenNotes ? realNamesInNotes(record, lexicon) : [],
      base,
      targets,
    };
    if (view.realNames.length > 1 && entity.pseudonym) statements.push(SHARED);
    return applyRules(rulesFor, view, statements);
  };

  return {
    map(entity) {
      const said = entity.records.map((): Statement[] => []);
      const observations = entity.records.map((linked, index) => read(entity, linked, said[index] ?? []));
      return { graph: entityGraph(base, entity, said), observations };
    },
    publicRecord: ({ record, withheld }) => form.record(record, withheld),
    unmapped: (record) => unmappedParts(profile, form, record),
  };
}
