// A finding names its field as a report does, by a tag and a value. An editor needs to know which field that is.
import { type Field, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import type { Reference } from '../../mapping/facts/facts.js';
import { inBlock } from '../../mapping/profile/field-set.js';
import type { Finding } from '../../model/finding.js';
import { comparisonKey } from '../../platform/folding.js';
import { fieldText } from '../../quality/validate/record/selectors.js';
import type { FindingPlace, PlacedFinding } from './types.js';

/** In labels such as `046 $f`, `1XX`, `008/06` and `010/035 $z`. */
const TAGS = /\b\d[\dX]{2}\b/g;
const SUBFIELD_CODE = /\$(\w)/;

/** How surely a field is the one that a finding means. */
const FIT = {
  changedByMend: 6,
  sameValue: 5,
  holdsValue: 4,
  holdsWords: 3,
  holdsNumber: 2,
  hasSubfield: 1,
  sameTag: 0,
};

interface Candidate {
  readonly index: number;
  readonly field: Field;
  readonly fit: number;
}

/** `references` are the record's own, from its facts. */
export function placeFindings(
  findings: readonly Finding[],
  record: MarcRecord,
  references: readonly Reference[],
): PlacedFinding[] {
  /** Equal findings are about equal fields, each about the next one. */
  const timesSeen = new Map<string, number>();

  function placeOf(finding: Finding): FindingPlace {
    if (finding.field.startsWith('LDR')) return 'leader';
    const tags = finding.field.match(TAGS) ?? [];
    const candidates = record.fields.flatMap((field, index): Candidate[] => {
      if (!tags.some((tag) => inBlock(field.tag, tag))) return [];
      const headings = references.filter((each) => each.field === index).map(({ heading }) => heading);
      return [{ index, field, fit: fitOfField(finding, field, headings) }];
    });
    const bestFit = Math.max(...candidates.map(({ fit }) => fit));
    const best = candidates.filter(({ fit }) => fit === bestFit);

    const identity = JSON.stringify([finding.rule, finding.field, finding.value, finding.message.en]);
    const seen = timesSeen.get(identity) ?? 0;
    timesSeen.set(identity, seen + 1);
    const chosen = best[seen] ?? best[0];
    if (!chosen) return 'record';
    const subfield = subfieldOf(finding, chosen.field);
    return subfield === undefined ? { field: chosen.index } : { field: chosen.index, subfield };
  }

  return findings.map((finding) => ({ ...finding, place: placeOf(finding) }));
}

function fitOfField({ field: label, value, mend = [] }: Finding, field: Field, headings: readonly string[]): number {
  const text = fieldText(field);
  if (mend.some(({ remove }) => remove?.tag === field.tag && fieldText(remove) === text)) return FIT.changedByMend;
  const code = SUBFIELD_CODE.exec(label)?.[1];
  const named = field.subfields?.filter((each) => code === undefined || each.code === code) ?? [];
  const values = named.map((each) => each.value.trim());
  const joined = values.join(' ');
  if (value !== '') {
    if ([text, joined, ...values, ...headings].includes(value)) return FIT.sameValue;
    if (joined.includes(value)) return FIT.holdsValue;
    const words = comparisonKey(value);
    if (words !== '' && comparisonKey(joined).includes(words)) return FIT.holdsWords;
    // An identifier is reported as an IRI, and may stand in its field as a bare number.
    const number = value.slice(value.lastIndexOf('/') + 1);
    if (number !== '' && joined.replace(/\s/g, '').includes(number)) return FIT.holdsNumber;
  }
  return code !== undefined && named.length > 0 ? FIT.hasSubfield : FIT.sameTag;
}

function subfieldOf({ field: label, value }: Finding, field: Field): number | undefined {
  const code = SUBFIELD_CODE.exec(label)?.[1];
  if (code === undefined || !isDataField(field)) return undefined;
  const named = [...field.subfields.entries()].filter(([, subfield]) => subfield.code === code);
  const chosen =
    named.find(([, subfield]) => subfield.value.trim() === value) ??
    named.find(([, subfield]) => subfield.value.includes(value)) ??
    named[0];
  return chosen?.[0];
}
