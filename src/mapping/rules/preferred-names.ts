// RDA's preferred name is the name as its bearer has it, without what a cataloguer adds to tell namesakes apart.
import {
  type DataField,
  type Subfield,
  subfieldValue,
  subfieldValues,
  withSubfields,
} from '../../formats/marc/record.js';
import type { EntityKind } from '../../model/kinds.js';
import { accessPoint, isMeeting, preferredName } from '../../model/names/heading.js';
import { namesJurisdiction } from '../../model/names/named-things.js';
import type { Lexicon } from '../profile/lexicon.js';
import { wordsOfRelation } from './borrowed-names.js';

const FORENAME_FIRST = '0';
/** Dates that were keyed into `$a`, as in "Quill, Orrin 1961-". */
const STRAY_DATES = /,? \d{4}-(?:\d{4})?$/;
/** Parentheses at the end of a name, with at most one more pair inside them. The group is their content. */
const LAST_PARENTHESES = / \(((?:[^()]|\([^()]*\))*)\)$/;
/** "(1992-2001 : Meri)" is part of an official's name (RDA 11.2.2.18). */
const TERM_OF_OFFICE = /^\d{4}-\d* ?:/;
const STARTS_WITH_YEAR = /^\d{4}\b/;
/** "op. 38", or a number in a thematic index, such as "K. 27" and "BWV 1007". */
const MUSICAL_NUMBER = /^(?:op\.|[A-Z]{1,2}\.|[A-Z]+WV) ?\d/;

/** The preferred name or title in a heading that names an entity of this kind. */
export function preferredNameOf(field: DataField, kind: EntityKind, lexicon: Lexicon): string {
  if (kind === 'person') return personalName(field, lexicon);
  if (kind === 'family') return familyName(field, lexicon);
  if (kind === 'body') return corporateName(field, lexicon);
  if (kind === 'work' || kind === 'expression') return title(field, lexicon);
  // The larger place in "Tartu (Estonia)" is part of a place's name (RDA 16.2.2.4).
  return preferredName(field, lexicon);
}

function personalName(field: DataField, lexicon: Lexicon): string {
  // Without its "Mrs." or "widow", such a name would be someone else's.
  const ownWords = [...partsOfName(field, lexicon), ...wordsOfRelation(field, lexicon)];
  if (ownWords.length === 0) return preferredName(field, lexicon).replace(STRAY_DATES, '');
  const name = field.subfields.filter(({ code }) => code === 'a' || code === 'b');
  return accessPoint(withSubfields(field, [...name, ...ownWords]), lexicon);
}

/** The part of the name that a `$c` starts with. A title may follow it, as in "de Avila, Saint". */
function partsOfName(field: DataField, lexicon: Lexicon): Subfield[] {
  if (subfieldValue(field, 'c') === undefined) return [];
  const isForenameFirst = field.ind1 === FORENAME_FIRST;
  const isSurnameAlone = !isForenameFirst && !/, *\p{L}/u.test(subfieldValue(field, 'a') ?? '');
  const belongs: Record<string, boolean> = { suffix: true, byname: isForenameFirst, address: isSurnameAlone };
  return subfieldValues(field, 'c').flatMap((addition) => {
    const value = addition.split(/,| \(/)[0]?.trim() ?? '';
    const part = value.startsWith('(') ? undefined : lexicon.table('parts-of-personal-names')(value);
    return part !== undefined && belongs[part] ? [{ code: 'c', value }] : [];
  });
}

/** A subject heading puts the family's type after its name, in lower case: "Heath family". */
function familyName(field: DataField, lexicon: Lexicon): string {
  const whole = preferredName(field, lexicon);
  const [, name, lastWord = ''] = /^(.+) (\p{Ll}+)$/u.exec(whole) ?? [];
  return name && lexicon.table('family-types')(lastWord) !== undefined ? name : whole;
}

/** Only the last unit loses its addition: a superior stands in the name with its whole access point (RDA 11.2.2.14). */
function corporateName(field: DataField, lexicon: Lexicon): string {
  const name = preferredName(field, lexicon);
  const found = LAST_PARENTHESES.exec(name);
  if (!found || namesJurisdiction(field)) return name;
  const addition = found[1] ?? '';
  // A meeting's own dates are in $d, so any others are its subject's.
  const isSubjectOfMeeting = isMeeting(field) && subfieldValue(field, 'd') !== undefined && /\d/.test(addition);
  return isSubjectOfMeeting || TERM_OF_OFFICE.test(addition) ? name : name.slice(0, found.index);
}

function title(field: DataField, lexicon: Lexicon): string {
  const whole = preferredName(withoutMusicalAdditions(field), lexicon);
  const found = LAST_PARENTHESES.exec(whole);
  if (!found) return whole;
  const [first = ''] = (found[1] ?? '').split(':');
  const isUnderPerson = field.tag.endsWith('00');
  const isAddition =
    !isUnderPerson || STARTS_WITH_YEAR.test(first) || lexicon.table('additions-to-titles')(first) !== undefined;
  return isAddition ? whole.slice(0, found.index) : whole;
}

/** The medium, the key and the numbers are added to a musical work's title (RDA 6.28.1.9). */
function withoutMusicalAdditions(field: DataField): DataField {
  const isMusic = field.subfields.some((each) => isMediumOrKey(each) || isMusicalNumber(each));
  if (!isMusic) return field;
  const subfields: Subfield[] = [];
  for (const subfield of field.subfields) {
    const last = subfields.at(-1);
    // After a full stop a number is that of a part.
    const isNumberOfWork = subfield.code === 'n' && !last?.value.trimEnd().endsWith('.');
    if (last && (isMediumOrKey(subfield) || isNumberOfWork)) {
      subfields[subfields.length - 1] = { ...last, value: withMarkOf(subfield.value, last.value) };
    } else {
      subfields.push(subfield);
    }
  }
  return withSubfields(field, subfields);
}

function isMediumOrKey({ code }: Subfield): boolean {
  return code === 'm' || code === 'r';
}

function isMusicalNumber({ code, value }: Subfield): boolean {
  return code === 'n' && MUSICAL_NUMBER.test(value.trim());
}

/** The title takes over the full stop that stood between its additions and the next part. */
function withMarkOf(addition: string, text: string): string {
  const bare = text.replace(/, *$/, '');
  return addition.trimEnd().endsWith('.') && !/[.?!]$/.test(bare) ? `${bare}.` : bare;
}
