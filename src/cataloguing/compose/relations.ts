// References (5XX) to anyone or anything but the same person's other identities.
import { type DataField, dataFields, headingField, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { kindOf } from '../../model/names/heading.js';
import { addField } from './field-edits.js';
import type { Bilingual } from './form.js';
import type { ComposeRules } from './rules.js';
import { headingAs, isSameName } from './same-name.js';

/** What another record's entity may be to a record's own, such as its teacher. */
export interface RelationChoice {
  readonly id: string;
  readonly label: Bilingual;
  /** The relation by which the other record can refer back. */
  readonly reverse: string | undefined;
}

function kindOfRecord(record: MarcRecord): string | undefined {
  const heading = headingField(record);
  return heading && kindOf(heading);
}

/** Whether the profile has any relation for this kind of record. */
export function takesRelations(record: MarcRecord, { relations = {} }: ComposeRules): boolean {
  const start = `${kindOfRecord(record)}-`;
  return Object.values(relations).some(({ between = [] }) => between.some((pair) => pair.startsWith(start)));
}

export function relationsBetween(from: MarcRecord, to: MarcRecord, { relations = {} }: ComposeRules): RelationChoice[] {
  const fits = (id: string, one: MarcRecord, other: MarcRecord): boolean =>
    relations[id]?.between?.includes(`${kindOfRecord(one)}-${kindOfRecord(other)}`) === true;
  return Object.entries(relations).flatMap(([id, { label, term, reverse }]) => {
    if (!label || !term || !fits(id, from, to)) return [];
    return [{ id, label, reverse: reverse !== undefined && fits(reverse, to, from) ? reverse : undefined }];
  });
}

/** Adds the 5XX, unless the record has it. It always has a term, since a bare 500 may be read as the same person. */
export function withRelation(record: MarcRecord, target: MarcRecord, id: string, rules: ComposeRules): MarcRecord {
  const heading = headingField(target);
  const term = rules.relations?.[id]?.term;
  if (!heading || !term) return record;
  const name = headingAs('5', heading);
  const saysTheSame = (field: DataField): boolean =>
    subfieldValue(field, 'i')?.toLowerCase() === term.toLowerCase() && isSameName(field, name, rules);
  if (dataFields(record, name.tag).some(saysTheSame)) return record;
  const subfields = [{ code: 'w', value: 'r' }, { code: 'i', value: term }, ...name.subfields];
  return addField(record, { ...name, subfields });
}
