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

/** Records by their present name, and their citations by the old and the present name that they cite. */
interface GroupedByName {
  readonly bearers: Map<string, KnownRecord[]>;
  readonly citations: Map<string, Citation[]>;
}

/** What can be told of a record or a name without a catalogue. */
export interface NameReader {
  /** Undefined if the record describes no entity. */
  traitsOf(record: MarcRecord): RecordTraits | undefined;
  formsOf(field: DataField): HeadingForms;
  /** The field as the present rules write it. */
  presentForm(field: DataField): DataField;
  presentNameOf(field: DataField): string;
  /** Remembered for each list, so that many namesakes do not each go through all the others. */
  group(found: readonly CatalogueRecord[]): GroupedByName;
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
  rewriteName: NameReader['presentForm'],
  isLeft: (record: MarcRecord) => boolean,
): NameReader {
  const traitsByRecord = new WeakMap<MarcRecord, RecordTraits | undefined>();
  const groupsByList = new WeakMap<readonly CatalogueRecord[], GroupedByName>();
  const formsOf = onceForEachField((field) => headingForms(field, field, kindOf(field) ?? 'person', profile.lexicon));
  const presentForm = onceForEachField(rewriteName);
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

  function group(found: readonly CatalogueRecord[]): GroupedByName {
    const remembered = groupsByList.get(found);
    if (remembered) return remembered;
    const grouped: GroupedByName = { bearers: new Map(), citations: new Map() };
    for (const { id, record } of found) {
      const traits = traitsOf(record);
      if (!traits) continue;
      const known = { id, record, ...traits };
      addUnder(grouped.bearers, known.presentName, known);
      for (const citation of citationsIn(known)) {
        const spellings = new Set([citation.reference.exact, presentNameOf(citation.field)]);
        for (const spelling of spellings) addUnder(grouped.citations, spelling, citation);
      }
    }
    groupsByList.set(found, grouped);
    return grouped;
  }

  return { traitsOf, formsOf, presentForm, presentNameOf, group };
}

function onceForEachField<Result>(compute: (field: DataField) => Result): (field: DataField) => Result {
  const results = new WeakMap<DataField, Result>();
  return (field) => {
    const result = results.get(field) ?? compute(field);
    results.set(field, result);
    return result;
  };
}

function addUnder<Item>(lists: Map<string, Item[]>, name: string, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}

/** `own` stands in for the catalogue's record of that id. */
export function nameFinder(reader: NameReader, catalogue: Catalogue, own: CatalogueRecord): NameFinder {
  const { formsOf, presentNameOf } = reader;

  const ownList = [own];

  function bearersOf(name: DataField): KnownRecord[] {
    const { key, kind } = formsOf(name);
    const presentName = presentNameOf(name);
    const among = (found: readonly CatalogueRecord[]): KnownRecord[] =>
      reader.group(found).bearers.get(presentName) ?? [];
    const others = among(catalogue.named(key)).filter(({ id }) => id !== own.id);
    return [...among(ownList), ...others].filter(({ facts }) => facts.kind === kind);
  }

  function citationsOf(name: DataField): Citation[] {
    const { key, exact, kind } = formsOf(name);
    const spellings = [exact, presentNameOf(name)];
    function among(found: readonly CatalogueRecord[]): Citation[] {
      const { citations } = reader.group(found);
      return [...new Set(spellings.flatMap((spelling) => citations.get(spelling) ?? []))];
    }
    const others = among(catalogue.citing(key)).filter(({ by }) => by.id !== own.id);
    return [...among(ownList), ...others].filter(({ reference }) => reference.key === key && reference.kind === kind);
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

  return { ...reader, bearersOf, citationsOf, mayRename };
}

export function citationsIn(by: KnownRecord): Citation[] {
  return by.facts.references.flatMap((reference) => {
    const field = by.record.fields[reference.field];
    return field && isDataField(field) ? [{ by, field, reference }] : [];
  });
}
