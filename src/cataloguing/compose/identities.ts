import { type DataField, headingField, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { isWithheldByWish } from '../../mapping/privacy/hidden-notes.js';
import { kindOf } from '../../model/names/heading.js';
import { UserError } from '../../platform/errors.js';
import { invertedNameIn } from '../../quality/validate/record/variant-comparisons.js';
import { typedValue } from './field-edits.js';
import type { Bilingual, Cataloguer, FormFacts, FormProblem, IdentityPattern } from './form.js';
import {
  type IdentityRole,
  identityReferencesIn,
  noteNaming,
  withJointNote,
  withNote,
  withoutReference,
  withRealNameNote,
  withReference,
  withVariant,
} from './identity-links.js';
import { identityRecord } from './identity-records.js';
import { bareName } from './offers.js';
import type { ComposeRules } from './rules.js';
import { isSameName } from './same-name.js';

// Links real names and pseudonyms. Every pattern is a star: its hub refers to each other record, and each of them back.

export interface IdentityEntry {
  /** The caller's name for it, by which the result is given. */
  readonly key: string;
  readonly role: IdentityRole;
  /** Its record, saved or not. Without one, a record is made from `facts`, which are those of the template `person`. */
  readonly record?: MarcRecord;
  readonly facts?: FormFacts;
  /** The real name is only to be a variant in the pseudonym's record. */
  readonly withoutRecord?: boolean;
}

export interface IdentityRequest {
  readonly pattern: string;
  readonly identities: readonly IdentityEntry[];
  /** The key of the most used identity, where the pattern lets the cataloguer choose. By default the real name. */
  readonly hub?: string;
  /** The 663 $a that the cataloguer has edited, by key. */
  readonly notes?: Readonly<Record<string, string>>;
}

export interface IdentityResult {
  /** Empty if there are problems. `note` is the record's 663 $a. */
  readonly records: { key: string; record: MarcRecord; isNew: boolean; note?: string }[];
  readonly problems: FormProblem[];
}

type PatternShape = Omit<IdentityPattern, 'id' | 'label' | 'help'>;

const ONE = { min: 1, max: 1 };
const MANY = { min: 2, max: 100 };
const PLAIN = { realNames: ONE, pseudonyms: ONE, mayLackRecord: false, choosesHub: false };

const SHAPES: Readonly<Record<string, PatternShape>> = {
  'pseudonym-only': { ...PLAIN, mayLackRecord: true },
  pair: PLAIN,
  several: { ...PLAIN, pseudonyms: MANY, choosesHub: true },
  'joint-without-records': { ...PLAIN, realNames: MANY, mayLackRecord: true },
  joint: { ...PLAIN, realNames: MANY },
  shared: { ...PLAIN, realNames: MANY },
};

const PROBLEMS = {
  count: {
    en: 'This pattern needs another number of real names or pseudonyms. Add a name, or choose another pattern.',
    et: 'See juhtum eeldab teist arvu tegelikke nimesid või pseudonüüme. Lisa nimi või vali teine juhtum.',
  },
  noName: { en: "Give a person's name.", et: 'Sisesta isiku nimi.' },
  twice: { en: 'This name is here twice.', et: 'See nimi on siin kaks korda.' },
  hasRecord: {
    en: 'This name has a record, so it cannot be only a variant. Choose a pattern that links the records.',
    et: 'Sellel nimel on oma kirje, seega ei saa see olla üksnes äraviide. Vali juhtum, mis seob kirjed.',
  },
  hasOthers: {
    en: 'This record has another identity already. Choose the pattern for several pseudonyms, and include them all.',
    et: 'Sellel kirjel on juba teine identiteet. Vali mitme pseudonüümi juhtum ja lisa kõik nimed.',
  },
  wish: {
    en: 'A hidden note says that the real name is not to be published, and this would publish it.',
    et: 'Varjatud märkuse järgi ei tohi tegelikku nime avaldada, kuid see seos avaldaks selle.',
  },
} satisfies Record<string, Bilingual>;

/** An identity with its record and heading, whether or not that record is to be saved. */
interface Member extends IdentityEntry {
  readonly record: MarcRecord;
  readonly heading: DataField;
  readonly isNew: boolean;
}

export function identityPatternsOf({ patterns }: ComposeRules): IdentityPattern[] {
  return Object.entries(SHAPES).flatMap(([id, shape]) => {
    const { label, help } = patterns?.[id] ?? {};
    return label ? [{ id, label, help, ...shape }] : [];
  });
}

export function linkIdentityRecords(request: IdentityRequest, by: Cataloguer, rules: ComposeRules): IdentityResult {
  const pattern = identityPatternsOf(rules).find(({ id }) => id === request.pattern);
  if (!pattern) throw new UserError(`There is no pattern of identities "${request.pattern}".`);
  const members = membersOf(request, pattern, by, rules);
  const problems = problemsOf(request, pattern, members, rules);
  const chosen = pattern.choosesHub ? members.find(({ key }) => key === request.hub) : undefined;
  const hub = chosen ?? members.find(({ role }) => role === (pattern.choosesHub ? 'real' : 'pseudonym'));
  if (!hub || problems.length > 0) return { records: [], problems };

  const recorded = members.filter(({ withoutRecord }) => !withoutRecord);
  const records = recorded.map((member) => {
    const linked = withLinks(member, hub, members, pattern, rules);
    const { key, isNew } = member;
    const wordings = rules.patterns?.[pattern.id];
    const wording = member === hub ? wordings?.hubNote : wordings?.note;
    // With no other record to refer to, hidden notes take the place of the 663.
    if (recorded.length === 1) {
      const variants = members.filter(({ withoutRecord }) => withoutRecord);
      const record = variants.reduce((noted, { heading }) => withRealNameNote(noted, heading, rules), linked);
      return { key, isNew, record };
    }
    if (wording === undefined) return { key, isNew, record: linked };

    const headings = members.map(({ heading }) => heading);
    const old = noteNaming(linked, headings, rules);
    const oldText = old && keepsWording(member, linked, wording, rules) ? subfieldValue(old, 'a') : undefined;
    const note = typedValue(request.notes?.[key] ?? '') || oldText || worded(wording, member, members, rules);
    if (!wording.includes('{others}')) return { key, isNew, note, record: withNote(linked, old, note, rules) };
    return { key, isNew, note, record: withJointNote(linked, headings, note, rules) };
  });
  return { records, problems };
}

/** Leaves out an identity that has no person's name yet. */
function membersOf(request: IdentityRequest, pattern: IdentityPattern, by: Cataloguer, rules: ComposeRules): Member[] {
  const isSamePerson = pattern.realNames.max === 1;
  const [first] = request.identities;
  const given = request.identities.find(({ record }) => record)?.record;
  const model = { record: given ?? identityRecord(first?.facts ?? {}, undefined, by, rules), isSamePerson };
  return request.identities.flatMap((entry) => {
    const record = entry.record ?? identityRecord(entry.facts ?? {}, model, by, rules);
    const heading = headingField(record);
    if (!heading || kindOf(heading) !== 'person' || bareName(heading, rules) === '') return [];
    const withoutRecord = pattern.mayLackRecord && entry.role === 'real' && (isSamePerson || entry.withoutRecord);
    return [{ ...entry, record, heading, withoutRecord, isNew: !entry.record }];
  });
}

function problemsOf(
  { identities }: IdentityRequest,
  pattern: IdentityPattern,
  members: readonly Member[],
  rules: ComposeRules,
): FormProblem[] {
  function fits(role: IdentityRole, { min, max }: IdentityPattern['realNames']): boolean {
    const count = identities.filter((entry) => entry.role === role).length;
    return count >= min && count <= max;
  }
  if (!fits('real', pattern.realNames) || !fits('pseudonym', pattern.pseudonyms)) {
    return [{ key: 'pattern', message: PROBLEMS.count }];
  }
  const isMember = (field: DataField): boolean => members.some(({ heading }) => isSameName(field, heading, rules));

  function problemOf(member: Member | undefined): Bilingual | undefined {
    if (!member) return PROBLEMS.noName;
    if (members.find(({ heading }) => isSameName(heading, member.heading, rules)) !== member) return PROBLEMS.twice;
    if (member.withoutRecord && !member.isNew) return PROBLEMS.hasRecord;
    if (isWithheldByWish(member.record, rules.lexicon, 'name')) return PROBLEMS.wish;
    const hasOthers = identityReferencesIn(member.record, rules).some(({ field }) => !isMember(field));
    return pattern.id === 'pair' && hasOthers ? PROBLEMS.hasOthers : undefined;
  }
  return identities.flatMap(({ key }) => {
    const message = problemOf(members.find((member) => member.key === key));
    return message ? [{ key, message }] : [];
  });
}

function withLinks(
  member: Member,
  hub: Member,
  members: readonly Member[],
  pattern: IdentityPattern,
  rules: ComposeRules,
): MarcRecord {
  let { record } = member;
  for (const other of members.filter((each) => each !== member)) {
    const isLinked = member === hub || other === hub;
    if (isLinked && other.withoutRecord) record = withVariant(record, other.heading, rules);
    else if (isLinked) record = withReference(record, other.heading, other.role, rules);
    // A link from the time when there were only two identities, or another hub.
    else if (pattern.choosesHub) record = withoutReference(record, other.heading, rules);
  }
  return record;
}

/** A note's text stays, since it may have been edited, unless the people that it names or the record's role change. */
function keepsWording(member: Member, linked: MarcRecord, wording: string, rules: ComposeRules): boolean {
  const before = identityReferencesIn(member.record, rules).length;
  const after = identityReferencesIn(linked, rules).length;
  const staysHub = before > 1 && after > 1;
  return before === after || (staysHub && !wording.includes('{'));
}

/** Fills in the real names in direct order: all `{names}`, the `{others}` than the record's own, or those `{linked}` by a 500. */
function worded(wording: string, member: Member, members: readonly Member[], rules: ComposeRules): string {
  const real = members.filter(({ role }) => role === 'real');
  function listed(people: readonly Member[]): string {
    const names = people.map(({ heading }) => invertedNameIn(heading)?.direct ?? bareName(heading, rules));
    const last = names.pop() ?? '';
    return names.length === 0 ? last : `${names.join(', ')} ${rules.identities?.and ?? '&'} ${last}`;
  }
  return wording
    .replaceAll('{names}', () => listed(real))
    .replaceAll('{others}', () => listed(real.filter((each) => each !== member)))
    .replaceAll('{linked}', () => listed(real.filter(({ withoutRecord }) => !withoutRecord)));
}
