// What the editor shows about the open records as they are typed: findings, private parts, offers and namesakes.
import { recordToText, textToRecord } from '../../../cataloguing/compose/text.js';
import type { NameKeyLookup } from '../../../cataloguing/draft/drafts.js';
import type { CheckedDraft, PlacedFinding } from '../../../cataloguing/draft/types.js';
import {
  type DataField,
  type Field,
  headingField,
  headingLabel,
  isDataField,
  type MarcRecord,
  subfieldValue,
} from '../../../formats/marc/record.js';
import { applyMend, type Mend } from '../../../model/mend.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { changedRows } from '../differences/rows.js';
import { placeInForm, placeOfMissingField, placesOfLines } from './form-places.js';
import { listNamesakes } from './listed-records.js';
import type { EditorFinding, EditorPlace, OpenRecord, RecordReview } from './messages.js';
import { asDraft, composerOfRecord, marcOf, profileOfRecord, textAfterChange } from './open-record.js';
import { nameInField, recordsNamedBy } from './references.js';

export async function reviewRecords(c: WorkbenchContext, records: readonly OpenRecord[]): Promise<RecordReview[]> {
  const { drafts } = catalogueOf(c);
  const checked = await drafts.check(records.map(asDraft));
  const ownIds = records.flatMap(({ saved }) => saved?.id ?? []);
  const namesakes = await Promise.all(records.map((open) => listNamesakes(c, changedName(open), ownIds)));
  const lookup = await drafts.catalogue();
  return records.map((open, index) => ({
    ...reviewOf(c, open, checked[index] as CheckedDraft, lookup),
    namesakes: namesakes[index] ?? [],
  }));
}

/** The name, while it is new or differs from the saved one. Only then are its namesakes news. */
function changedName(open: OpenRecord): string {
  const nameOf = (record: MarcRecord): string => {
    const heading = headingField(record);
    return heading ? (subfieldValue(heading, 'a') ?? '').replace(/,$/, '') : '';
  };
  const name = nameOf(marcOf(open));
  return open.saved && nameOf(marcOf(open.saved)) === name ? '' : name;
}

/** The index of the one subfield that a mend changes, if it changes only one. */
function mendedSubfield(field: Field | undefined, mend: Mend | undefined): number | undefined {
  const mended = mend?.find(({ remove }) => remove?.tag === field?.tag)?.add?.subfields;
  if (!field?.subfields || mended?.length !== field.subfields.length) return undefined;
  const changed = field.subfields.flatMap(({ value }, index) => (value === mended[index]?.value ? [] : index));
  return changed.length === 1 ? changed[0] : undefined;
}

function reviewOf(
  c: WorkbenchContext,
  open: OpenRecord,
  checked: CheckedDraft,
  lookup: NameKeyLookup,
): Omit<RecordReview, 'namesakes'> {
  const { language } = c.var;
  const { record, lines, errors } = textToRecord(open.text);
  const id = open.saved?.id;
  const composer = composerOfRecord(c, id);
  const current = id === undefined ? undefined : catalogueOf(c).edits.get(id);
  const form = { template: composer.templates.find((each) => each.id === open.template), facts: open.facts };
  const heading = headingField(record);

  function placeOf(index: number, subfields?: readonly number[]): EditorPlace {
    const field = record.fields[index];
    return { line: lines[index], subfields, ...(field && placeInForm(form, field, subfields?.[0])) };
  }

  function placeOfFinding({ place, field: selector, mend }: PlacedFinding): EditorPlace {
    if (place === 'leader') return { line: 1 };
    if (place === 'record') {
      const before = record.fields.findLastIndex(({ tag }) => tag <= selector.slice(0, 3));
      return { line: lines[before] ?? 1, isMissing: true, ...placeOfMissingField(form.template, selector) };
    }
    const subfield = place.subfield ?? mendedSubfield(record.fields[place.field], mend);
    return placeOf(place.field, subfield === undefined ? undefined : [subfield]);
  }

  function shownFinding(finding: PlacedFinding): EditorFinding {
    const { rule, severity, message } = finding;
    const mended = finding.mend && applyMend(record, finding.mend);
    const rows = mended && changedRows(recordToText(record), recordToText(mended));
    const mend = mended && rows && { text: textAfterChange(open, mended), rows };
    return { rule, severity, message: message[language], mend, ...placeOfFinding(finding) };
  }

  function relatedName(field: DataField): RecordReview['related'][number] {
    const [target, rival] = recordsNamedBy(field, profileOfRecord(c, id), lookup);
    const label = subfieldValue(field, 'i') ?? field.tag;
    const removedText = textAfterChange(open, { ...record, fields: record.fields.filter((each) => each !== field) });
    return { label, name: nameInField(field), id: rival ? undefined : target?.id, removedText };
  }

  const findings: EditorFinding[] = [
    ...errors.map(({ line, message }) => ({ line, severity: 'violation' as const, message: message[language] })),
    // A new record is not told all that it lacks before it has a name.
    ...(heading || current ? checked.findings.map(shownFinding) : []),
  ];
  const orderOf = ({ line = 0, isMissing }: EditorPlace): number => line + (isMissing ? 0.5 : 0);
  return {
    key: open.key,
    text: open.text,
    heading: headingLabel(record),
    isPerson: heading?.tag === '100' && heading.ind1 !== '3' && subfieldValue(heading, 't') === undefined,
    takesRelations: composer.takesRelations(record),
    isHidden: checked.status === 'hidden' || open.startsHidden === true,
    isUnpublished: current?.unpublished ?? false,
    isInConflict: current?.inConflict ?? false,
    places: placesOfLines(form, record, lines),
    findings: findings.sort((a, b) => orderOf(a) - orderOf(b)),
    privateMarks: checked.privateParts.map(({ field, subfields, why }) => ({
      why: why[language],
      ...placeOf(field, subfields),
    })),
    offers: composer.offers(record).map(({ field, label, taken }) => ({
      label: label[language],
      name: nameInField(field),
      taken,
      toggledText: textAfterChange(open, composer.setOffer(record, field, !taken)),
    })),
    related: record.fields
      .filter(isDataField)
      .filter(({ tag }) => /^5(00|10|11|30|51)$/.test(tag))
      .map(relatedName),
    differences: open.saved ? changedRows(open.saved.text, recordToText(record)) : [],
  };
}
