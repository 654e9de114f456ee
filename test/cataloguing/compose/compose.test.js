import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { composerFor } from '../../../src/cataloguing/compose/composer.js';
import { composeExamples } from '../../../src/cataloguing/compose/examples.js';
import { recordToText, textToRecord } from '../../../src/cataloguing/compose/text.js';
import { profileFile, profileOf } from '../../support/mapping.js';
import { findingsOf } from '../../support/pipeline.js';

const PROFILES = { elnet: profileOf('elnet'), marc21: profileOf('marc21') };
const elnet = composerFor(PROFILES.elnet);
const marc21 = composerFor(PROFILES.marc21);
const BY = { agency: 'ErRR', name: 'mari', now: new Date('2026-03-09T10:20:30Z') };
const SOURCES = [{ citation: 'Leksikon, 2020' }];

describe.each(Object.keys(PROFILES))('the examples of %s', (name) => {
  test.each(composeExamples(PROFILES[name]))('$name', ({ missing, given }) => {
    expect(missing, given.join('\n')).toEqual([]);
    expect(given).not.toEqual([]);
  });
});

test('a new person has all that the guide asks for, and survives as text', () => {
  const facts = { surname: 'Rebane', forenames: 'Mari', birth: '13.09.1962', sources: SOURCES };
  const record = elnet.compose('person', facts, BY);
  expect(recordToText(record).split('\n')).toEqual([
    'LDR 00000nz##a2200000n##4500',
    '008 260309|||aznnnaabn##########||#|||######',
    '040 ## $a ErRR $b est $c ErRR $e rda',
    '046 ## $f 19620913',
    '075 ## $a persoon',
    '100 1# $a Rebane, Mari, $d 1962-',
    '400 0# $a Mari Rebane, $d 1962-',
    '670 ## $a Leksikon, 2020',
    '950 ## $t mari 2026-03',
    '998 ## $a a $b a $c - $2 sierra',
  ]);
  expect(textToRecord(recordToText(record)).record).toEqual(record);
});

function typed(...lines) {
  const { record, errors } = textToRecord(lines.join('\n'));
  expect(errors).toEqual([]);
  return record;
}

/** The lines whose tags match. */
function linesOf(record, tags = /./) {
  const lines = recordToText(record).split('\n').slice(1);
  return lines.filter((line) => tags.test(line.slice(0, 3)));
}

function changed(record, facts, composer = elnet) {
  return composer.applyFacts(composer.templateOf(record), record, facts).record;
}

function person(surname, forenames, more = {}, composer = elnet) {
  return composer.compose('person', { surname, forenames, sources: SOURCES, ...more }, BY);
}

function linked(pattern, identities, more = {}, composer = elnet) {
  const { records, problems } = composer.linkIdentities({ pattern, identities, ...more }, BY);
  expect(problems).toEqual([]);
  return Object.fromEntries(records.map(({ key, record }) => [key, record]));
}

function identity(role, surname, more = {}) {
  return { key: surname, role, facts: { surname, forenames: 'Mari', sources: SOURCES }, ...more };
}

describe.each([
  ['elnet', elnet, 'perekond'],
  ['marc21', marc21, 'Family'],
])('under %s', (profile, composer, familyType) => {
  test('plain facts give records without any finding', async () => {
    const link = (pattern, identities, more) => Object.values(linked(pattern, identities, more, composer));
    const real = (surname, more) => identity('real', surname, more);
    const pseudonym = (surname) => identity('pseudonym', surname);
    const existing = (surname) => real(surname, { record: person(surname, 'Jaan', { birth: '3.2.1950' }, composer) });
    const make = (template, facts) => composer.compose(template, { ...facts, sources: SOURCES }, BY);
    const pair = linked('pair', [existing('Saar'), pseudonym('Laid')], {}, composer);
    const third = [real('Saar', { record: pair.Saar }), { ...pseudonym('Laid'), record: pair.Laid }, pseudonym('Rahu')];
    const records = [
      person('Rebane', 'A.H. von', { birth: '1763?', death: '12.05.1810', occupations: [{ value: 'arst' }] }, composer),
      person('Kask', 'Peeter', { active: '1644-1647' }, composer),
      person('Mänd', 'Peeter', { death: '1768' }, composer),
      make('family', { name: 'Rebane', familyType, familyDates: '1710-1944' }),
      make('body', { name: 'Sadamamuuseum', unit: 'Raamatukogu', established: '1921' }),
      make('meeting', { name: 'Majakapäevad', meetingNumber: '3', meetingDate: '1998' }),
      make('work', { surname: 'Kask', forenames: 'Peeter', workTitle: 'Mõõn' }),
      ...link('pseudonym-only', [{ ...existing('Tuisk'), role: 'pseudonym' }, real('Aas')]),
      ...link('pair', [existing('Oja'), pseudonym('Jõgi')]),
      ...link('several', [existing('Mets'), pseudonym('Laas'), pseudonym('Salu')]),
      ...link('several', third, { hub: 'Laid' }),
      ...link('joint-without-records', [pseudonym('Org'), real('Mägi'), real('Küngas', { withoutRecord: true })]),
      ...link('joint', [pseudonym('Raba'), existing('Soo'), real('Luht')]),
      ...link('shared', [pseudonym('Rand'), existing('Neem'), real('Laht')]),
    ];
    if (profile === 'elnet') {
      records.push(
        make('person', { cyrillic: 'Лесков, Фёдор Ильич', cyrillicLanguage: 'ru', birth: '1931' }),
        person('Paju', 'Anu', { estonia: 'ee', biography: 'Eesti arst.', occupations: [{ value: 'arst' }] }),
        make('forename', { forenames: 'Kleon', epithet: 'Ateenast', birth: '100 eKr', death: '44 eKr' }),
        make('forename', { forenames: 'Odo', numeration: 'II', title: 'piiskop', active: '12. saj.' }),
        make('character', { surname: 'Pilv', forenames: 'Pille', characterType: 'fiktiivne tegelane' }),
      );
    } else {
      records.push(make('place', { name: 'Vilsandi (Estonia)' }), make('anonymous-work', { uniformTitle: 'Ebb' }));
    }
    const numbered = records.map(({ leader, fields }, index) => ({
      leader,
      fields: [{ tag: '001', value: `n${index}` }, { tag: '003', value: 'XX' }, ...fields],
    }));
    const findings = await findingsOf(numbered, { profile });
    expect(findings.map(({ heading, rule, message }) => `${heading} ${rule} ${message.en}`)).toEqual([]);
  });
});

describe('changed facts', () => {
  const record = typed(
    '046 ## $f 19620913 $v Leksikon',
    '100 1# $6 880-01 $a Rebane, Mari, $d 1962- $0 (XX)1',
    '374 ## $a Poets $2 lcsh',
    '400 0# $a Mari Rebane, $d 1962-',
    '400 1# $w nne $a Fuchs, Marie, $d 1962-',
    '400 1# $a Rebane, Jaan, $d 1930- $c (tema tütar)',
    '670 ## $a Leksikon $b lk 5 $w (XX)9',
    '699 ## $z oma väli',
  );

  test("a death reaches 046 and the variants that had the heading's dates, and nothing else", () => {
    expect(linesOf(changed(record, { death: '1.2.2020' }))).toEqual([
      '046 ## $f 19620913 $v Leksikon',
      '046 ## $g 20200201',
      '100 1# $6 880-01 $a Rebane, Mari, $d 1962-2020 $0 (XX)1',
      '374 ## $a Poets $2 lcsh',
      '400 0# $a Mari Rebane, $d 1962-2020',
      '400 1# $w nne $a Fuchs, Marie, $d 1962-2020',
      '400 1# $a Rebane, Jaan, $d 1930- $c (tema tütar)',
      '670 ## $a Leksikon $b lk 5 $w (XX)9',
      '699 ## $z oma väli',
    ]);
  });

  test('an edited row keeps the subfields that the form does not know, and a new one does not get them', () => {
    const { sources, occupations } = elnet.readFacts('person', record);
    const edited = {
      sources: [{ ...sources[0], citation: 'Uus' }],
      occupations: [...occupations, { value: 'tõlkija' }],
    };
    expect(linesOf(changed(record, edited), /374|670/)).toEqual([
      '374 ## $a Poets $2 lcsh',
      '374 ## $a tõlkija',
      '670 ## $a Uus $b lk 5 $w (XX)9',
    ]);
    expect(linesOf(changed(record, { sources: [{ citation: 'Muu' }] }), /670/)).toEqual(['670 ## $a Muu']);
  });

  test('a declined variant stays declined, and a coded date of its own stays', () => {
    const [offer] = elnet.offers(record);
    const declined = changed(elnet.setOffer(record, offer.field, false), { surname: 'Hunt' });
    expect(elnet.offers(declined).map(({ taken }) => taken)).toEqual([false]);
    const disputed = typed('046 ## $f 1961', '100 1# $a Rebane, Mari, $d 1962-');
    expect(linesOf(changed(disputed, { birth: '1963' }), /046/)).toEqual(['046 ## $f 1961']);
  });

  test('a birth that is only in 046 does not get into the heading with the death', () => {
    const discreet = typed('046 ## $f 1962', '100 1# $a Rebane, Mari');
    expect(linesOf(changed(discreet, { death: '2020' }))).toEqual([
      '046 ## $f 1962 $g 2020',
      '100 1# $a Rebane, Mari, $d ?-2020',
    ]);
  });

  test('generated fields follow a heading that was edited as MARC', () => {
    const before = person('Rebane', 'Mari', { birth: '1962' });
    const after = typed(recordToText(before).replace('Rebane, Mari, $d 1962-', 'Hunt, Mari, $d 1962-2020'));
    expect(elnet.followHeading(before, after)).toEqual(person('Hunt', 'Mari', { birth: '1962', death: '2020' }));
  });

  test('says what it cannot use', () => {
    const problemKeys = (facts) => elnet.applyFacts('person', typed(), facts).problems.map(({ key }) => key);
    expect(problemKeys({ surname: 'A', birth: '31.02.1950', death: '?' })).toEqual(['birth']);
    expect(problemKeys({ surname: 'A', birth: '1950', death: '1940' })).toEqual(['death']);
    expect(problemKeys({ cyrillic: 'Лесков, Фёдор' })).toEqual(['cyrillicLanguage']);
  });

  const FINAL_FACTS = {
    person: [
      { surname: 'Kask-Lepp', forenames: 'Anna von', birth: '13.09.1862', death: 'umbes 1930', qualifier: 'arst' },
      { cyrillicLanguage: 'uk', cyrillic: 'Гайдук, Ніна Іванівна', birth: '1717(1718)', title: 'noorem' },
    ],
    forename: [{ forenames: 'Odo', numeration: 'II', epithet: 'Vaga', title: 'piiskop, abt', active: '12. saj.' }],
    character: [{ surname: 'Pilv', forenames: 'P.', characterType: 'vaim : Kask, Anu', death: '1913' }],
    family: [{ name: 'Rebane', familyDates: '1710-1944', familyType: 'klann' }],
    work: [{ workTitle: 'Mõõn', surname: 'Kask', forenames: 'P.', lifeDates: '1901-1980' }],
    meeting: [{ name: 'Päevad', meetingNumber: '3', meetingDate: '1998', meetingPlace: 'Turu' }],
  };

  test('typing key by key, in any order, gives the record that the whole facts give', () => {
    const cases = Object.entries(FINAL_FACTS).flatMap(([template, all]) =>
      all.map((facts) => {
        const entries = Object.entries({ ...facts, variants: 'Teine, Nimi' });
        return fc.tuple(fc.constant(template), fc.shuffledSubarray(entries, { minLength: entries.length }));
      }),
    );
    const asFact = (key, text) => (key === 'variants' ? [{ personalName: text, name: text, workTitle: text }] : text);
    const property = fc.property(fc.oneof(...cases), ([template, entries]) => {
      let state = { record: elnet.newRecord(template, BY) };
      for (const [key, text] of entries) {
        for (let length = 1; length <= text.length; length++) {
          state = elnet.applyFacts(template, state.record, { [key]: asFact(key, text.slice(0, length)) }, state.facts);
        }
      }
      const whole = Object.fromEntries(entries.map(([key, text]) => [key, asFact(key, text)]));
      expect(linesOf(state.record).sort()).toEqual(linesOf(elnet.compose(template, whole, BY)).sort());
    });
    fc.assert(property, { seed: 16, numRuns: 20 });
  });
});

const anyValue = fc
  .array(fc.constantFrom('Tamm', ', ', ' ', '$', '$a', '|b', '#', '{dollar}', '{', '(', ')', '1950-', '.', 'Я', '\\'), {
    minLength: 1,
    maxLength: 5,
  })
  .map((pieces) => pieces.join(''));
const anyField = (...tags) =>
  fc.record({
    tag: fc.constantFrom(...tags),
    ind1: fc.constantFrom(' ', '0', '1', '3'),
    ind2: fc.constantFrom(' ', '0'),
    subfields: fc.array(fc.record({ code: fc.constantFrom(...'abcdfqt02'), value: anyValue }), { minLength: 1 }),
  });
const anyRecord = fc
  .tuple(anyValue, anyField('100', '110', '111'), fc.array(anyField('046', '374', '376', '400', '667', '670', 'CAT')))
  .map(([value, heading, rest]) => ({
    leader: '00000cz  a2200000n  4500',
    fields: [{ tag: '001', value }, heading, ...rest],
  }));

test('any record survives as text, and its unchanged facts change nothing', () => {
  const property = fc.property(anyRecord, (record) => {
    expect(textToRecord(recordToText(record))).toMatchObject({ record, errors: [] });
    for (const { id } of elnet.templates) {
      expect(elnet.applyFacts(id, record, elnet.readFacts(id, record)).record).toEqual(record);
    }
  });
  fc.assert(property, { seed: 16, numRuns: 60 });
});

describe('text', () => {
  test("reads Sierra's display, with its fixed fields and wrapped lines, and MarcEdit's lines", () => {
    const { record, lines, errors } = textToRecord(
      [
        'NORM.KOOD1 m',
        'NORM.NÄHTAM. n',
        'MARC Leader #####nz  a22#####n  4500',
        '100 1# Rebane, Mari,|d1962-',
        '678 ## |aLuuletaja ja',
        '       tõlkija.',
        '=670  \\\\$aHind {dollar}5',
      ].join('\r\n'),
    );
    expect(errors).toEqual([]);
    expect(lines).toEqual([4, 5, 7, 1]);
    expect(linesOf(record)).toEqual([
      '100 1# $a Rebane, Mari, $d 1962-',
      '678 ## $a Luuletaja ja tõlkija.',
      '670 ## $a Hind {dollar}5',
      '998 ## $a m $c n $2 sierra',
    ]);
  });

  test('gives errors by line, and never joins a hidden note to a public field', () => {
    const { record, errors } = textToRecord(
      ['100 1# $a Rebane $d', '67', '670 ## $a Leht 667 ## $a Salajane', '678 ## $a 5 $ eest', '400 1#'].join('\n'),
    );
    expect(linesOf(record)).toEqual(['100 1# $a Rebane']);
    expect(errors.map(({ line }) => line)).toEqual([2, 3, 4]);
  });

  test('takes every beginning of a record', () => {
    const text = `${recordToText(person('Rebane', 'Mari'))}\nNORM.NÄHTAM. -\n=670  \\\\$aA`;
    for (let length = 0; length <= text.length; length++) {
      const { record, lines } = textToRecord(text.slice(0, length));
      expect(lines).toHaveLength(record.fields.length);
    }
  });
});

describe('identities', () => {
  const real = person('Rebane', 'Mari', { birth: '13.09.1962' });
  const pair = linked('pair', [identity('real', 'Rebane', { record: real }), identity('pseudonym', 'Tuisk')]);
  const three = [
    identity('real', 'Rebane', { record: pair.Rebane }),
    identity('pseudonym', 'Tuisk', { record: pair.Tuisk }),
    identity('pseudonym', 'Udu'),
  ];

  test('a third identity makes a star of a pair, with a note that can be edited', () => {
    const star = linked('several', three, { hub: 'Udu', notes: { Udu: 'Vaata ka:' } });
    expect(linesOf(star.Udu, /046|500|663/)).toEqual([
      '046 ## $f 19620913',
      '500 1# $w r $i isiku tegelik identiteet: $a Rebane, Mari, $d 1962-',
      '500 1# $w r $i isiku teine identiteet: $a Tuisk, Mari, $d 1962-',
      '663 ## $a Vaata ka: $b Rebane, Mari, 1962-, $b Tuisk, Mari, 1962-',
    ]);
    expect(linesOf(star.Tuisk, /500/)).toEqual(['500 1# $w r $i isiku teine identiteet: $a Udu, Mari, $d 1962-']);
    const again = three.map((each) => ({ ...each, record: star[each.key] }));
    expect(linked('several', again, { hub: 'Udu' })).toEqual(star);
  });

  test('refuses what would be wrong, or against a wish', () => {
    const problemKeys = (pattern, identities) =>
      elnet.linkIdentities({ pattern, identities }, BY).problems.map(({ key }) => key);
    const discreet = changed(person('Udu', 'Mari'), { hiddenNotes: [{ note: 'Ei soovi oma nime avaldada.' }] });
    expect(problemKeys('pair', three)).toEqual(['pattern']);
    expect(problemKeys('pair', [three[0], three[2]])).toEqual(['Rebane']);
    expect(problemKeys('pair', [identity('real', 'Hunt'), { ...three[2], record: discreet }])).toEqual(['Udu']);
    expect(problemKeys('pair', [identity('real', 'Hunt'), { ...three[2], facts: {} }])).toEqual(['Udu']);
  });

  test('a birthday that is withheld by a wish does not pass to the new record', () => {
    const record = changed(real, { hiddenNotes: [{ note: 'Ei soovi sünniaega avaldada.' }] });
    const { Udu } = linked('pair', [identity('real', 'Rebane', { record }), three[2]]);
    expect(linesOf(Udu, /046/)).toEqual(['046 ## $f 1962']);
  });
});

describe('a changed heading', () => {
  const saved = person('Rebane', 'Mari', { birth: '1962', variants: [{ personalName: 'Hunt, Mari' }] });
  const edited = changed(saved, { surname: 'Hunt', death: '2020' });

  test('keeps the old one as a variant, unless only the dates differ', () => {
    expect(linesOf(elnet.keepOldHeading(saved, edited), /400/)).toEqual([
      '400 0# $a Mari Hunt, $d 1962-2020',
      '400 1# $a Rebane, Mari, $d 1962-2020',
    ]);
    const dead = changed(saved, { death: '2020' });
    expect(elnet.keepOldHeading(saved, dead)).toEqual(dead);
  });

  test('is carried into references, notes and works, but not to a namesake', () => {
    const referring = typed(
      '100 1# $a Rebane, Mari, $d 1962- $t Mõõn',
      '500 1# $w r $i autor: $a Rebane, Mari, $d 1962- $0 (XX)1',
      '500 1# $a Rebane, Mari, $d 1901-1950',
      '663 ## $a Kaasautor Mari Rebane: $b Rebane, Mari, 1962-, $b Rebane, Mari, 1901-1950',
    );
    expect(linesOf(elnet.renameIn(referring, saved, edited))).toEqual([
      '100 1# $a Hunt, Mari, $d 1962-2020. $t Mõõn',
      '500 1# $w r $i autor: $a Hunt, Mari, $d 1962-2020 $0 (XX)1',
      '500 1# $a Rebane, Mari, $d 1901-1950',
      '663 ## $a Kaasautor Mari Hunt: $b Hunt, Mari, 1962-2020, $b Rebane, Mari, 1901-1950',
    ]);
    expect(elnet.renameIn(person('Kask', 'Anu'), saved, edited)).toBeUndefined();
  });
});

test('a merge keeps the lost name as a variant, each note under its tag, and lists what conflicts', () => {
  const kept = typed('043 ## $c ee', '100 1# $a Hunt, Mari, $d 1962-', '375 ## $a naine', '500 1# $a Rebane, Mari');
  const lost = typed(
    '001 2',
    '043 ## $c fi',
    '100 1# $a Rebane, Mari',
    '375 ## $a mees',
    '400 1# $a Hunt, Mari',
    '400 1# $a Fuchs, Marie',
    '500 1# $a Hunt, Mari, $d 1962-',
    '667 ## $a Salajane',
  );
  const { record, leftOut } = elnet.merge(kept, lost, BY);
  expect(linesOf(record, /^(?!040)/)).toEqual([
    '035 ## $z 2',
    '043 ## $c ee $c fi',
    '100 1# $a Hunt, Mari, $d 1962-',
    '375 ## $a naine',
    '400 1# $a Fuchs, Marie, $d 1962-',
    '400 1# $a Rebane, Mari, $d 1962-',
    '667 ## $a Salajane',
  ]);
  expect(linesOf({ ...lost, fields: leftOut })).toEqual(['375 ## $a mees']);
});

test('a copied record keeps what it has, and a save signs a change once', () => {
  const pasted = typed('001 n1', '003 DLC', '008 120430n', '040 ## $a DLC $b eng', '100 1# $a Holt, Maria, $d 1982-');
  const copy = elnet.copyRecord(pasted, BY);
  expect(linesOf(copy)).toEqual([
    ...linesOf(pasted, /00./),
    '040 ## $a DLC $b eng $d ErRR',
    '046 ## $f 1982',
    '075 ## $a persoon',
    '100 1# $a Holt, Maria, $d 1982-',
    '400 0# $a Maria Holt, $d 1982-',
    '950 ## $t mari 2026-03',
    '998 ## $a a $b a $c - $2 sierra',
  ]);
  const tartu = { ...BY, agency: 'ErTUR' };
  const once = elnet.stamp(changed(copy, { gender: 'naine' }), tartu, copy);
  expect(linesOf(elnet.stamp(changed(once, { estonia: 'ee' }), tartu, once), /005|040|951/)).toEqual([
    '005 20260309102030.0',
    '040 ## $a DLC $b eng $d ErRR $d ErTUR',
    '951 ## $p mari 2026-03',
  ]);
  expect(elnet.stamp(copy, tartu, copy)).toBe(copy);
});

test("a library's own profile changes single keys, and its mistakes are named", () => {
  const composerOf = (text) => composerFor(profileOf(profileFile(`extends: elnet\ncompose:\n${text}`)));
  const own = composerOf("  agencies: { ErXX: { staffTag: '977' } }\n  variants: { direct-order: { taken: false } }");
  const record = own.compose(
    'person',
    { surname: 'Rebane', forenames: 'Mari' },
    { ...BY, agency: 'ErXX', name: 'a$b' },
  );
  expect(linesOf(record, /008|400|97./)).toEqual([
    '008 260309|||aznnnaabn##########||#|||#####c',
    '977 ## $t a{dollar}b 2026-03',
  ]);
  expect(() => composerOf('  offer: [ghost]')).toThrow('"templates" has no "ghost"');
  expect(() => composerOf('  inputs: { gender: { marc: sugu } }')).toThrow(/own.yaml:3: .*375 \$a/);
});

describe('dates and names as a cataloguer types them', () => {
  test.each([
    [{ birth: 'u.1844', death: '?' }, 'umbes 1844-?', '$f 1844~ $2 edtf'],
    [{ birth: 'ca 1844' }, 'umbes 1844-', '$f 1844~ $2 edtf'],
    [{ birth: '100 e.Kr.', death: '44 e. Kr.' }, '100-44 eKr', '$f -0099 $g -0043'],
    [{ birth: '42 eKr', death: '37' }, '42 eKr-37 pKr', '$f -0041 $g 0037'],
    [{ birth: '1950-' }, '1950-', '$f 1950'],
    [{ birth: '3.1901' }, '1901-', '$f 1901-03'],
    [{ active: '1613 – 1640' }, 'tegev 1613-1640', '$s 1613 $t 1640'],
  ])('%j', (facts, dates, coded) => {
    expect(linesOf(person('Kask', 'Ott', facts), /046|100/)).toEqual([
      `046 ## ${coded}`,
      `100 1# $a Kask, Ott, $d ${dates}`,
    ]);
  });

  test.each([
    [{ surname: 'Kask', birth: '13.09.1962', death: '1.01.1962' }, ['death']],
    [{ surname: 'Kask', birth: '44 eKr', death: '100 eKr' }, ['death']],
    [{ surname: 'Kask', birth: '13.09.1962', death: '1962' }, []],
    [{ cyrillic: 'Пётр Ильич Лесков', cyrillicLanguage: 'ru' }, ['cyrillic']],
    [{ cyrillic: 'Лесков Пётр Ильич', cyrillicLanguage: 'ru' }, ['cyrillic']],
    [{ cyrillic: 'Пётр Ильич Лесков', surname: 'Leskov' }, []],
  ])('%j has the problems %j', (facts, keys) => {
    const { problems } = elnet.applyFacts('person', elnet.newRecord('person', BY), facts);
    expect(problems.map(({ key }) => key)).toEqual(keys);
  });

  test('an old spelling can be corrected in the form', () => {
    const record = changed(typed('100 1# $a Kask, Ott, $d u.1610-1672'), { birth: 'umbes 1610' });
    expect(linesOf(record, /100/)).toEqual(['100 1# $a Kask, Ott, $d umbes 1610-1672']);
  });

  test('typed brackets are not doubled', () => {
    expect(linesOf(person('Kask', 'Ott', { qualifier: '(arst)' }), /100/)).toEqual(['100 1# $a Kask, Ott $c (arst)']);
  });

  test('with a prefix on each side, the variant starts with the surname proper', () => {
    expect(linesOf(person('La Roche', 'Anne de'), /400/)).toContain('400 1# $a Roche, Anne de la');
  });
});

test('a note on joint work does not name a pseudonym that the person uses alone', () => {
  const record = typed('100 1# $a Kask, Ott', '500 0# $w r $i isiku teine identiteet: $a Udusulg');
  const identities = [
    { key: 'own', role: 'real', record },
    { key: 'other', role: 'real', facts: { surname: 'Kuusk', forenames: 'Jaan' } },
    { key: 'joint', role: 'pseudonym', facts: { forenames: 'Kaksik' } },
  ];
  const [own] = elnet.linkIdentities({ pattern: 'joint', identities }, BY).records;
  expect(linesOf(own.record, /663/)).toEqual([
    '663 ## $a Selle autori teoseid, mille ta on kirjutanud koos Jaan Kuusk, otsige kasutades nime: $b Kaksik',
    '663 ## $a Selle autori teiste nimede all avaldatud töid otsi järgnevate persoonide alt: $b Udusulg',
  ]);
});

describe('where the settings name the places of Sierra’s codes', () => {
  const placed = composerFor(profileOf('elnet', { sierra: { register: '907 $r', visibility: '907 $v' } }));

  test('a new record has them there', () => {
    expect(linesOf(person('Kask', 'Ott', { register: 'm' }, placed), /907|998/)).toEqual([
      '907 ## $r m $v -',
      '998 ## $b a $2 sierra',
    ]);
  });

  test.each([
    ['907 ## $a .a11141669 $r a $v n', 'a', '907 ## $a .a11141669 $r p $v n'],
    ['907 ## $a .a11141669', '', '907 ## $a .a11141669 $r p'],
    ['998 ## $a m $c - $2 sierra', 'm', '998 ## $a p $c - $2 sierra'],
  ])('the register of %s is read and changed', (line, register, expected) => {
    const record = typed('100 1# $a Kask, Ott', line);
    expect(placed.readFacts('person', record).register).toBe(register);
    expect(linesOf(changed(record, { register: 'p' }, placed), /^9/)).toEqual([expected]);
  });
});

test.each(Object.keys(PROFILES))('every relation that %s offers is one that it reads, and no identity', (name) => {
  const composer = composerFor(PROFILES[name]);
  const headings = {
    person: '100 1# $a Kask, Ott',
    family: '100 3# $a Kask (perekond)',
    body: '110 2# $a Kase Selts',
    work: '100 1# $a Kask, Ott. $t Laulud',
  };
  const records = Object.entries(headings).map(([kind, line]) => ({ kind, record: typed(line) }));
  const offered = records.flatMap((from) =>
    records.flatMap((to) => composer.relationsBetween(from.record, to.record).map(({ id }) => ({ from, to, id }))),
  );
  expect(offered.length).toBeGreaterThan(30);
  for (const { from, to, id } of offered) {
    const related = composer.relate(from.record, to.record, id);
    const [heading, field] = related.fields;
    const read = PROFILES[name].lexicon.relationship(field, { kind: from.kind, heading }, to.kind);
    expect([id, read.relation, read.unknown]).toEqual([id, 'related', undefined]);
    // Only kinship has no element in RDA, and keeps its word.
    expect([id, read.designation !== undefined]).toEqual([id, ['spouse', 'parent', 'child', 'relative'].includes(id)]);
    expect(composer.relate(related, to.record, id)).toBe(related);
  }
});
