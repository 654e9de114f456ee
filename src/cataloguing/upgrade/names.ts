// Finds, in a catalogue, the records that bear a name and those that cite it.
import { type DataField, headingField, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import type { HeadingForms, RecordFacts, Reference } from '../../mapping/facts/facts.js';
import { headingForms } from '../../mapping/facts/heading-forms.js';
import type { Profile } from '../../mapping/load-profile.js';
import { creatorField, kindOf } from '../../model/names/heading.js';
import type { Catalogue, CatalogueRecord } from './types.js';

/** The fields in which names are rewritten. */
export const REWRITTEN_NAME_TAGS = ['100', '400', '500'];
/** The codes in leader/05 of a record that is deleted, split or replaced. */
const DELETED_STATUSES = 'dsx';

export interface RecordTraits {
  readonly facts: RecordFacts;
  readonly heading: DataField;
  /** The `exact` form that the heading has under the present rules. */
  readonly presentName: string;
  readonly isHidden: boolean;
  /** The profile says that the record is not to be changed. */
  readonly isLeft: boolean;
}

export type KnownRecord = CatalogueRecord & RecordTraits;

/** A field that names another record. */
export interface Citation {
  readonly by: KnownRecord;
  readonly field: DataField;
  readonly reference: Reference;
}

/** What can be told of a record or a name without a catalogue. */
export interface NameReader {
  /** Undefined if the record describes no entity. */
  traitsOf(record: MarcRecord): RecordTraits | undefined;
  formsOf(field: DataField): HeadingForms;
  /** The field as the present rules write it. */
  presentForm(field: DataField): DataField;
  presentNameOf(field: DataField): string;
}

export interface NameFinder extends NameReader {
  /** The records with this name, in its old or its present form. */
  bearersOf(name: DataField): KnownRecord[];
  /** The fields that cite this name, in its old or its present form. */
  citationsOf(name: DataField): Citation[];
  /** Whether a name can take its present form with no link lost, and no two records getting one heading. */
  mayRename(field: DataField): boolean;
}

export function nameReader(
  profile: Profile,
  presentForm: NameReader['presentForm'],
  isLeft: (record: MarcRecord) => boolean,
): NameReader {
  const traitsByRecord = new WeakMap<MarcRecord, RecordTraits | undefined>();
  const formsOf = (field: DataField): HeadingForms =>
    headingForms(field, field, kindOf(field) ?? 'person', profile.lexicon);
  const presentNameOf = (field: DataField): string => formsOf(presentForm(field)).exact;

  function readTraits(record: MarcRecord): RecordTraits | undefined {
    const classified = profile.classify(record);
    const heading = headingField(record);
    const facts = 'facts' in classified ? classified.facts : undefined;
    if (!heading || !facts) return undefined;
    const isHidden = classified.status === 'suppressed';
    if (!isHidden && DELETED_STATUSES.includes(record.leader.charAt(5))) return undefined;
    return { facts, heading, presentName: presentNameOf(heading), isHidden, isLeft: isLeft(record) };
  }

  function traitsOf(record: MarcRecord): RecordTraits | undefined {
    if (!traitsByRecord.has(record)) traitsByRecord.set(record, readTraits(record));
    return traitsByRecord.get(record);
  }

  return { traitsOf, formsOf, presentForm, presentNameOf };
}

/** `own` stands in for the catalogue's record of that id. */
export function nameFinder(reader: NameReader, catalogue: Catalogue, own: CatalogueRecord): NameFinder {
  const { traitsOf, formsOf, presentForm, presentNameOf } = reader;

  function withOwn(found: readonly CatalogueRecord[]): KnownRecord[] {
    return [own, ...found.filter(({ id }) => id !== own.id)].flatMap((entry) => {
      const traits = traitsOf(entry.record);
      return traits ? [{ id: entry.id, record: entry.record, ...traits }] : [];
    });
  }

  function bearersOf(name: DataField): KnownRecord[] {
    const { key, kind } = formsOf(name);
    const presentName = presentNameOf(name);
    return withOwn(catalogue.named(key)).filter((each) => each.presentName === presentName && each.facts.kind === kind);
  }

  function citationsOf(name: DataField): Citation[] {
    const { key, exact, kind } = formsOf(name);
    const presentName = presentNameOf(name);
    function isOfName({ field, reference }: Citation): boolean {
      if (reference.key !== key || reference.kind !== kind) return false;
      return reference.exact === exact || presentNameOf(field) === presentName;
    }
    return withOwn(catalogue.citing(key)).flatMap(citationsIn).filter(isOfName);
  }

  function mayRenameWhole(name: DataField): boolean {
    const { exact } = formsOf(name);
    if (exact === presentNameOf(name)) return true;
    const bearers = bearersOf(name);
    const changing = bearers.filter(({ facts }) => facts.exact === exact);
    const wouldGainNamesake = changing.length > 0 && changing.length < bearers.length;
    if (wouldGainNamesake || changing.some(({ isLeft }) => isLeft)) return false;
    return citationsOf(name)
      .filter(({ reference }) => reference.exact === exact)
      .every((citation) => canFollow(citation, name));
  }

  /** A work's heading follows its creator's name only if those who cite the work can follow in turn. */
  function canFollow({ by, field }: Citation, name: DataField): boolean {
    if (by.isLeft || !REWRITTEN_NAME_TAGS.includes(field.tag)) return false;
    const isWorkOfName = creatorField(name) === undefined && creatorField(field) !== undefined;
    return !isWorkOfName || mayRenameWhole(field);
  }

  function mayRename(field: DataField): boolean {
    const creator = creatorField(field);
    // Nothing cites a variant, but a work's variant cites its creator.
    const isFree = field.tag === '400' || mayRenameWhole(field);
    return isFree && (!creator || mayRenameWhole(creator));
  }

  return { traitsOf, formsOf, presentForm, presentNameOf, bearersOf, citationsOf, mayRename };
}

export function citationsIn(by: KnownRecord): Citation[] {
  return by.facts.references.flatMap((reference) => {
    const field = by.record.fields[reference.field];
    return field && isDataField(field) ? [{ by, field, reference }] : [];
  });
}
