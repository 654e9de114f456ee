import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { record } from '../support/records.js';
import { datasetOf, PASSWORD, startWorkbench } from '../support/workbench.js';
import { launchBrowser } from './support/browser.js';
import { editorOn } from './support/editor-page.js';
import { accessibilityFaults, openWorkbenchPage } from './support/workbench-page.js';

const FIXED = '008 200110|||aznnnaabn##########||#|||######';
const person = (number, surname, forename, born, ...more) =>
  record(
    `001 ${number}`,
    '003 ErRR',
    FIXED,
    '040 ## $aErRR$best$cErRR$erda',
    `046 ## $f${born}`,
    '075 ## $apersoon',
    `100 1# $a${surname}, ${forename},$d${born}-`,
    `400 0# $a${forename} ${surname},$d${born}-`,
    ...more,
    '670 ## $aKirjanike leksikon',
    '950 ## $tanu 2020-01',
  );
const RECORDS = [
  person('a1000001x', 'Kuusik', 'Aino', 1950, '500 1# $wr$iisiku teine identiteet:$aPilv, Piret,$d1950-'),
  person('a10000021', 'Pilv', 'Piret', 1950, '500 1# $wr$iisiku tegelik identiteet:$aKuusik, Aino,$d1950-'),
  person('a10000033', 'Lepik', 'Mart', 1961, '667 ## $aHelistas, telefon 5550001'),
  person('a10000045', 'Sarap', 'Tiit', 1944),
  person('a10000057', 'Sarap', 'T.', 1944, '678 ## $aKoorijuht.'),
  person('a10000069', 'Vaher', 'Leida', 1933),
  person('a10000070', 'Oja', 'Endel', 1928),
  person('a10000100', 'Sammal', 'Eha', 1955, '667 ## $aEi soovi sünniaasta avaldamist.'),
  person('a10000082', 'Raudsepp', 'Ilme', 1970),
  record(
    '001 a10000094',
    '003 ErRR',
    '008 990110|||acnnnaabn##########||#|||######',
    '040 ## $aErRR$best$cErRR',
    '100 1# $aTarn, A.B.,$du.1610-1672',
    '667 ## $aEesti biograafiline andmebaas ISIK',
    '680 ## $iPastor ja tõlkija.',
  ),
];
const SOURCE = { sources: 'Kirjanike leksikon, 2000' };
const LAPTOP = { viewport: { width: 1366, height: 680 }, locale: 'en-GB' };

let browser;
let bench;
let page;
let faults;
let editor;

beforeAll(async () => {
  bench = await startWorkbench(await datasetOf(RECORDS, { profile: 'elnet' }));
  browser = await launchBrowser();
  ({ page, faults } = await openWorkbenchPage(browser, bench, LAPTOP));
  page.on('dialog', (dialog) => dialog.accept());
  editor = editorOn(page);
});
afterEach(async () => {
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser?.close());

const dialog = () => page.getByRole('dialog');
const press = (key) => page.keyboard.press(key);

async function typeAndTab(...texts) {
  for (const text of texts) {
    await page.keyboard.type(text);
    await press('Tab');
  }
}

/** `PEALDIS_SCREENSHOTS` names a folder for a picture of each screen, to look at. */
async function expectAccessible(name) {
  if (process.env.PEALDIS_SCREENSHOTS)
    await page.screenshot({ path: `${process.env.PEALDIS_SCREENSHOTS}/${name}.png` });
  expect.soft(await accessibilityFaults(page), name).toEqual([]);
}

describe('from plain facts to the guide’s fields', () => {
  test('a person, by the keyboard alone', async () => {
    await page.goto('/records/new');
    await expectAccessible('templates');
    await press('Enter');
    await editor.settled();
    await expectAccessible('empty');
    // The third stop is the folded section for a name in Cyrillic.
    await typeAndTab('Lepik', 'Maarja', '', '13.09.1962', '2020');
    await press('F8');
    await page.locator('[data-fact=sources] input:focus').waitFor();
    await typeAndTab('Kunstnike leksikon', 'https://example.org/lepik');
    await editor.give({ estonia: 'ee', occupations: 'graafik', gender: 'naine' });
    expect(await editor.findings()).toEqual([]);
    await editor.control('surname').focus();
    await expectAccessible('person');
    await editor.save();

    await editor.open(page.url());
    const lines = await editor.lines();
    expect(lines[0]).toMatch(/^LDR \d{5}nz##a22\d{5}n##4500$/);
    expect(await editor.fields(/008/)).toEqual([
      expect.stringMatching(/^008 \d{6}\|\|\|aznnnaabn#{10}\|\|#\|\|\|#{6}$/),
    ]);
    expect(await editor.fields(/0[4-9]\d|[1-8]\d\d/)).toEqual([
      '040 ## $a ErRR $b est $c ErRR $e rda',
      '043 ## $c ee',
      '046 ## $f 19620913 $g 2020',
      '075 ## $a persoon',
      '100 1# $a Lepik, Maarja, $d 1962-2020',
      '374 ## $a graafik',
      '375 ## $a naine',
      '400 0# $a Maarja Lepik, $d 1962-2020',
      '670 ## $a Kunstnike leksikon $u https://example.org/lepik',
    ]);
    expect(await editor.fields(/001|003|950/)).toHaveLength(3);
    expect(await editor.findings()).toEqual([]);
  });

  test('a family', async () => {
    await editor.open('/records/new/family');
    await editor.give({ name: 'Kotkas', familyType: 'suguvõsa', familyDates: '1720-1939', ...SOURCE });
    await editor.save();
    expect(await editor.fields(/075|100|376/)).toEqual([
      '075 ## $a perekond',
      '100 3# $a Kotkas (suguvõsa : $d 1720-1939)',
      '376 ## $a suguvõsa',
    ]);
    expect(await editor.findings()).toEqual([]);
    await expectAccessible('family');
  });

  test('a Russian author', async () => {
    await editor.open('/records/new/person');
    await editor.give({
      cyrillic: 'Рыжов, Фёдор Ильич',
      cyrillicLanguage: 'ru',
      birth: '1931',
      death: '2004',
      ...SOURCE,
    });
    expect(await editor.control('surname').inputValue()).toBe('Rõžov');
    await editor.save();
    expect(await editor.fields(/100|400/)).toEqual([
      '100 1# $a Rõžov, Fjodor, $d 1931-2004',
      '400 0# $a Fjodor Rõžov, $d 1931-2004',
      '400 1# $a Рыжов, Фёдор Ильич, $d 1931-2004',
    ]);
    expect(await editor.findings()).toEqual([]);
  });
});

describe('the six patterns of identities', () => {
  const REAL = '500 1# $w r $i isiku tegelik identiteet: $a';
  const OTHER = '500 1# $w r $i isiku teine identiteet: $a';
  // The phrases that the guide prescribes.
  const MAIN = 'Selle autori teiste nimede all avaldatud töid otsi järgnevate persoonide alt:';
  const NOT_MAIN =
    'Koondab autori antud nime alt avaldatud teosed. Autori teiste nimede alt avaldatud teoseid otsi järgneva persooni abil:';
  const JOINT = 'ühine pseudonüüm. Nende autorite oma nime all avaldatud teoseid otsige kasutades nimesid:';
  const SHARED =
    'Mitmete isikute poolt kasutatav pseudonüüm. Omaenda või mõne teise nime all välja antud teoste leidmiseks otsige ka:';
  const SHARER = 'Antud autori teiste nimede all välja antud teoste leidmiseks otsige ka:';
  const note = (phrase, names) => `663 ## $a ${phrase} $b ${names.join(', $b ')}`;

  async function start(facts, pattern, role) {
    await editor.open('/records/new/person');
    await editor.give({ ...facts, ...SOURCE });
    await press('Shift+F2');
    await dialog().locator(`[value="${pattern}"]`).check();
    if (role) await dialog().getByRole('group', { name: 'Name 1' }).getByRole('combobox').selectOption(role);
  }

  async function giveName(number, ...values) {
    const inputs = dialog()
      .getByRole('group', { name: `Name ${number}` })
      .getByRole('textbox');
    for (const [index, value] of values.entries()) await inputs.nth(index).fill(value);
  }

  /** Saves once, and gives the fields that tie the records together. No record may have a finding. */
  async function addAndSave() {
    await dialog().getByRole('button', { name: 'Add to the records' }).click();
    await dialog().waitFor({ state: 'detached' });
    await editor.save();
    const tabs = await page.locator('.open-records button').all();
    const records = [];
    for (const tab of tabs.length > 0 ? tabs : [undefined]) {
      await tab?.click();
      expect(await editor.findings()).toEqual([]);
      expect(await editor.fields(/001/)).toHaveLength(1);
      records.push((await editor.fields(/100|400|500|663|667/)).filter((line) => !line.startsWith('400 0')));
    }
    return records;
  }

  test('1.3.1: only a pseudonym', async () => {
    await start({ surname: 'Hall', forenames: 'Hunt', birth: '1968' }, 'pseudonym-only');
    await giveName(2, 'Kivi', 'Kalle');
    expect(await addAndSave()).toEqual([
      [
        '100 1# $a Hall, Hunt, $d 1968-',
        '400 1# $a Kivi, Kalle, $d 1968-',
        '667 ## $a Isiku tegelik identiteet: Kivi, Kalle',
      ],
    ]);
  });

  test('1.3.2: the real name and one pseudonym', async () => {
    await start({ surname: 'Toom', forenames: 'Arvo', birth: '1986' }, 'pair');
    await giveName(2, 'Tuul', 'Tormi');
    expect(await addAndSave()).toEqual([
      ['100 1# $a Toom, Arvo, $d 1986-', `${OTHER} Tuul, Tormi, $d 1986-`],
      ['100 1# $a Tuul, Tormi, $d 1986-', `${REAL} Toom, Arvo, $d 1986-`],
    ]);
  });

  test('a name that is corrected before the first save is corrected in the other record too', async () => {
    await start({ surname: 'Saar', forenames: 'Uku' }, 'pair');
    await giveName(2, 'Uduu', 'Ulla');
    await press('Enter');
    await dialog().waitFor({ state: 'detached' });
    await press('Shift+F4');
    await page.getByRole('heading', { name: 'Uduu, Ulla' }).waitFor();
    await editor.give({ surname: 'Udu' });
    await press('Control+s');
    await dialog().getByRole('button', { name: 'Save' }).click();
    await editor.status('Saved 2 records');
    expect(await editor.fields(/400/)).toEqual(['400 0# $a Ulla Udu']);
    await press('Shift+F4');
    expect(await editor.fields(/500/)).toEqual([`${OTHER} Udu, Ulla`]);
  });

  test('a death is offered to the person’s other names, and reaches the references on both sides', async () => {
    await start({ surname: 'Urb', forenames: 'Enn', birth: '1931' }, 'pair');
    await giveName(2, 'Vihur', 'Vello');
    await addAndSave();
    await editor.open(page.url());
    await editor.give({ death: '3.05.2024' });
    await press('Control+s');
    await dialog().getByText('Vihur, Vello, 1931-2024').waitFor();
    await expectAccessible('death');
    await dialog().getByRole('button', { name: 'Add it to them too' }).click();
    await dialog()
      .getByRole('heading', { name: /→ Vihur/ })
      .waitFor();
    await dialog().getByRole('button', { name: 'Save' }).click();
    await editor.status('Saved 2 records');
    expect(await editor.fields(/500/)).toEqual([`${OTHER} Vihur, Vello, $d 1931-2024`]);
    await press('Shift+F4');
    await page.getByRole('heading', { name: 'Vihur, Vello' }).waitFor();
    expect(await editor.fields(/046|100|500/)).toEqual([
      '046 ## $f 1931 $g 20240503',
      '100 1# $a Vihur, Vello, $d 1931-2024',
      `${REAL} Urb, Enn, $d 1931-2024`,
    ]);
  });

  test('1.3.3: several pseudonyms', async () => {
    await start({ surname: 'Kask', forenames: 'Benno', birth: '1910', death: '1994' }, 'several');
    await giveName(2, 'Joon', 'Oskar');
    await giveName(3, 'Viir', 'Herbert');
    await dialog().locator('.identity-result section').nth(2).waitFor();
    await expectAccessible('identities');
    const member = (name) => [
      `100 1# $a ${name}, $d 1910-1994`,
      `${REAL} Kask, Benno, $d 1910-1994`,
      note(NOT_MAIN, ['Kask, Benno, 1910-1994']),
    ];
    expect(await addAndSave()).toEqual([
      [
        '100 1# $a Kask, Benno, $d 1910-1994',
        `${OTHER} Joon, Oskar, $d 1910-1994`,
        `${OTHER} Viir, Herbert, $d 1910-1994`,
        note(MAIN, ['Joon, Oskar, 1910-1994', 'Viir, Herbert, 1910-1994']),
      ],
      member('Joon, Oskar'),
      member('Viir, Herbert'),
    ]);
    await expectAccessible('several-records');
  });

  test('1.3.4: a joint pseudonym, of which one person has no works of their own', async () => {
    await start({ surname: 'Laine', forenames: 'Niki' }, 'joint-without-records');
    await giveName(2, 'Laine', 'Siim', '1959');
    await giveName(3, 'Kera', 'Nele', '1958');
    await dialog().getByRole('group', { name: 'Name 3' }).getByRole('checkbox').uncheck();
    const [pseudonym, withRecord, ...others] = await addAndSave();
    expect(pseudonym.filter((line) => !line.startsWith('667'))).toEqual([
      '100 1# $a Laine, Niki',
      '400 1# $a Laine, Siim, $d 1959-',
      `${REAL} Kera, Nele, $d 1958-`,
      note(
        'Siim Laine ja Nele Kera ühine pseudonüüm. Nele Kera enda või muude nimede alt avaldatud teoseid otsi kasutades nime:',
        ['Kera, Nele, 1958-'],
      ),
    ]);
    expect(withRecord.slice(0, 2)).toEqual(['100 1# $a Kera, Nele, $d 1958-', `${OTHER} Laine, Niki`]);
    expect(others).toEqual([]);
  });

  test('1.3.5: a joint pseudonym, with a note that is inflected by hand', async () => {
    await start({ surname: 'Lõhe', forenames: 'Juku' }, 'joint', 'pseudonym');
    await giveName(2, 'Kangur', 'Ott', '1911', '1975');
    await giveName(3, 'Kangur', 'Jaak', '1900', '1940');
    const wording = 'Isiku poolt koos Jaak Kanguriga tõlgitud teoseid otsi kasutades nime:';
    await dialog().locator('.identity-result textarea').nth(1).fill(wording);
    expect(await addAndSave()).toEqual([
      [
        '100 1# $a Lõhe, Juku',
        `${REAL} Kangur, Ott, $d 1911-1975`,
        `${REAL} Kangur, Jaak, $d 1900-1940`,
        note(`Ott Kangur ja Jaak Kangur ${JOINT}`, ['Kangur, Ott, 1911-1975', 'Kangur, Jaak, 1900-1940']),
      ],
      ['100 1# $a Kangur, Ott, $d 1911-1975', `${OTHER} Lõhe, Juku`, `663 ## $a ${wording} $b Lõhe, Juku`],
      [
        '100 1# $a Kangur, Jaak, $d 1900-1940',
        `${OTHER} Lõhe, Juku`,
        note('Selle autori teoseid, mille ta on kirjutanud koos Ott Kangur, otsige kasutades nime:', ['Lõhe, Juku']),
      ],
    ]);
  });

  test('a changed name points to the co-author’s note, which has it inflected', async () => {
    await page.goto('/records?q=kangur+jaak');
    await page.getByRole('link', { name: 'Kangur, Jaak, 1900-1940' }).click();
    await editor.give({ surname: 'Kuduja' });
    await press('Control+s');
    await dialog().getByRole('link', { name: 'Kangur, Ott, 1911-1975' }).waitFor();
    expect(await dialog().textContent()).toMatch(/Ott Kangur ja Jaak Kuduja ühine.*by hand.*koos Jaak Kanguriga/s);
    await expectAccessible('stale-notes');
    await dialog().getByRole('button', { name: 'Save' }).click();
    await editor.status('Saved 2 records');
  });

  test('1.3.6: a pseudonym that several use, one of whom has a record already', async () => {
    await start({ surname: 'Kuningas', forenames: 'Elmar' }, 'shared', 'pseudonym');
    await giveName(2, 'Tann', 'Fred', '1905', '1982');
    await giveName(3, 'Raudsepp', 'Ilme');
    await dialog()
      .getByRole('button', { name: /Use the record “Raudsepp, Ilme, 1970-”/ })
      .click();
    expect(await addAndSave()).toEqual([
      [
        '100 1# $a Kuningas, Elmar',
        `${REAL} Tann, Fred, $d 1905-1982`,
        `${REAL} Raudsepp, Ilme, $d 1970-`,
        note(SHARED, ['Tann, Fred, 1905-1982', 'Raudsepp, Ilme, 1970-']),
      ],
      ['100 1# $a Tann, Fred, $d 1905-1982', `${OTHER} Kuningas, Elmar`, note(SHARER, ['Kuningas, Elmar'])],
      ['100 1# $a Raudsepp, Ilme, $d 1970-', `${OTHER} Kuningas, Elmar`, note(SHARER, ['Kuningas, Elmar'])],
    ]);
    expect(await editor.fields(/001/)).toEqual(['001 a10000082']);
  });
});

describe('the two sides', () => {
  test('Sierra’s text is pasted, fills the form, and is mended by one key and undone by another', async () => {
    await editor.open('/records/new/person');
    await press('F2');
    await page.locator('.cm-focused').waitFor();
    await press('Control+a');
    const pasted = [
      'MARC Leader #####nz  a22#####n  4500',
      '008 ## 981103|||aznnnaabn          || |||',
      '040 ## |aErRR|best|cErRR|erda',
      '100 1# |aSarap, Tiiu,|d1974-',
      '377 ## |aeesti',
      '400 1# |aSarapuu, Tiiu',
      '670 ## |aKirjanike leksikon',
      '950 ## |aLAE anu',
    ].join('\n');
    await page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, pasted);
    await page.locator('.cm-line', { hasText: '100 1# $a Sarap, Tiiu, $d 1974-' }).waitFor();
    await editor.settled();
    expect(await editor.control('forenames').inputValue()).toBe('Tiiu');
    expect(await page.locator('.form-pane .finding').count()).toBeGreaterThan(0);
    await expectAccessible('findings');

    const before = await editor.lines();
    await press('F9');
    await editor.status('Mended');
    expect(await editor.fields(/075/)).toEqual(['075 ## $a persoon']);
    await press('Control+z');
    expect(await editor.lines()).toEqual(before);
    await press('F1');
    await expectAccessible('keys');
    await press('Escape');
  });

  test('another form of the name is a tick away, and F2 goes to the same field on the other side', async () => {
    await editor.open('/records/new/person');
    await editor.give({ surname: 'Aru Mets', forenames: 'Liis', birth: '1980' });
    await page.getByRole('checkbox', { name: /^Mets, Liis Aru/ }).click();
    await page.locator('.cm-line', { hasText: '400 1# $a Mets, Liis Aru, $d 1980-' }).waitFor();
    await editor.control('birth').focus();
    await press('F2');
    await page.locator('.cm-focused').waitFor();
    await page.keyboard.type('2021');
    await press('F2');
    await page.locator('.cm-line', { hasText: '046 ## $f 1980 $g 2021' }).waitFor();
    expect(await editor.control('death').inputValue()).toBe('2021');
    expect(await page.locator('.cm-activeLine').textContent()).toMatch(/^100 /);
    await expectAccessible('offers');
  });

  test('a related name is found by search and refers back, by the keyboard alone', async () => {
    await editor.open('/records/new/person');
    await editor.give({ surname: 'Nurm', forenames: 'Kaie', ...SOURCE });
    await press('Shift+F3');
    await dialog().waitFor();
    await page.keyboard.type('raudsepp ilme');
    await dialog()
      .getByRole('radio', { name: /^Raudsepp, Ilme/ })
      .waitFor();
    await press('Tab');
    await press('Space');
    await dialog().getByText('Choose the relation').waitFor();
    await press('Tab');
    await page.keyboard.type('Teacher');
    await dialog().locator('section').nth(1).waitFor();
    await expectAccessible('relation');
    await press('Tab');
    await press('Enter');
    await dialog().waitFor({ state: 'detached' });
    await editor.save();
    expect(await editor.fields(/500/)).toEqual(['500 1# $w r $i õpetaja: $a Raudsepp, Ilme, $d 1970-']);
    expect(await editor.findings()).toEqual([]);
    await press('Shift+F4');
    expect(await editor.fields(/500/)).toContain('500 1# $w r $i õpilane: $a Nurm, Kaie');
    expect(await editor.findings()).toEqual([]);
    await page.getByRole('button', { name: 'Remove: Nurm, Kaie' }).click();
    await page.locator('.cm-line', { hasText: 'õpilane' }).waitFor({ state: 'detached' });
    await editor.save();
  });

  test('namesakes appear while the name is typed', async () => {
    await editor.open('/records/new/person');
    await editor.control('surname').fill('Kuusik');
    await editor.control('forenames').fill('Ai');
    await page.locator('.namesakes').getByRole('link', { name: 'Kuusik, Aino, 1950-' }).waitFor();
    await expectAccessible('namesakes');
  });

  test('a late answer overwrites no newer typing, on either side', async () => {
    await editor.open('/records/new/forename');
    let release;
    const isHeld = new Promise((held) => {
      const hold = async (route) => {
        await new Promise((resolve) => {
          release = resolve;
          held();
        });
        await route.continue();
      };
      page.route('**/editor/agree*', hold, { times: 1 });
    });
    await page.keyboard.type('Val');
    await isHeld;
    await page.keyboard.type('demar');
    await editor.typeMarc('\n678 ## $a Kuningas.');
    release();
    expect(await editor.fields(/100|678/)).toEqual(['100 0# $a Valdemar', '678 ## $a Kuningas.']);
    expect(await editor.control('forenames').inputValue()).toBe('Valdemar');
    expect(await editor.control('biography').inputValue()).toBe('Kuningas.');
  });

  test('a line that cannot be read stays through an edit of the form, and stops the save', async () => {
    await editor.open('/records/errr/a10000070');
    await editor.typeMarc('\nküsi üle');
    await editor.give({ occupations: 'arst' });
    expect((await editor.lines()).at(-1)).toBe('küsi üle');
    await press('Control+s');
    await editor.status(/^Not saved\. Line \d+/);
  });

  test('private fields are marked on both sides, and are not in the preview', async () => {
    await editor.open('/records/errr/a10000033');
    expect(await page.locator('.cm-line[data-private]').allTextContents()).toEqual([
      '667 ## $a Helistas, telefon 5550001',
      '950 ## $t anu 2020-01',
    ]);
    expect(await page.locator('[data-fact=hiddenNotes] .private-mark').textContent()).toBe('Private');
    await editor.give({ biography: 'Arhitekt <b>ja</b> õppejõud.' });
    await press('F4');
    await page.locator('.preview .prose', { hasText: 'Arhitekt <b>ja</b> õppejõud.' }).waitFor();
    expect(await page.locator('.preview').textContent()).not.toMatch(/5550001|anu 2020/);
    await expectAccessible('preview');
    await page.getByRole('button', { name: 'My changes' }).click();
    await expectAccessible('changes');
  });
});

describe('changes to saved records', () => {
  test('a changed heading keeps the old one, and changes the record that refers to it', async () => {
    await page.goto('/records');
    await page.keyboard.type('aino kuus');
    await page.locator('.hits', { hasText: 'Kuusik, Aino' }).waitFor();
    await expectAccessible('search');
    await press('ArrowDown');
    await press('Enter');
    await editor.give({ surname: 'Männik' });
    await press('Control+s');
    await dialog().getByRole('checkbox', { name: 'Pilv, Piret, 1950-' }).waitFor();
    await expectAccessible('heading');
    await press('Enter');
    await editor.status('Saved 2 records');
    expect(await editor.fields(/400/)).toContain('400 1# $a Kuusik, Aino, $d 1950-');
    await editor.open('/records/errr/a10000021');
    expect(await editor.fields(/500/)).toEqual(['500 1# $w r $i isiku tegelik identiteet: $a Männik, Aino, $d 1950-']);
    expect(await editor.findings()).toEqual([]);
  });

  test('an old record is upgraded, and a proposal is only made when it is accepted', async () => {
    await editor.open('/records/errr/a10000094?next=/records');
    await page.getByRole('button', { name: /^Upgrade/ }).waitFor();
    await expectAccessible('old-record');
    await press('Shift+F9');
    await dialog().locator('[aria-disabled=false]').first().waitFor();
    await expectAccessible('upgrade');
    await dialog().getByRole('button', { name: 'Make these changes' }).click();
    await page.locator('.cm-line', { hasText: '678 ## $a Pastor ja tõlkija.' }).waitFor();
    expect(await editor.fields(/100|667|670/)).toEqual([
      '100 1# $a Tarn, A. B., $d umbes 1610-1672',
      '667 ## $a Eesti biograafiline andmebaas ISIK',
    ]);
    await dialog().getByRole('button', { name: 'Accept' }).click();
    await page.locator('.cm-line', { hasText: '670 ## $a Eesti biograafiline andmebaas ISIK' }).waitFor();
    await press('Escape');
    await press('Control+Enter');
    await page.waitForURL(({ pathname }) => pathname === '/records');
    await editor.open('/records/errr/a10000094');
    expect(await editor.fields(/100|667/)).toEqual(['100 1# $a Tarn, A. B., $d umbes 1610-1672']);
  });

  test('someone who saves over a newer version sees both, and loses neither', async () => {
    await editor.open('/records/errr/a10000069');
    await editor.give({ occupations: 'õpetaja' });
    const other = await openWorkbenchPage(browser, bench, { name: 'kalev', ...LAPTOP });
    const theirs = editorOn(other.page);
    await theirs.open('/records/errr/a10000069');
    await theirs.give({ biography: 'Koolijuht.' });
    await theirs.save();
    await other.page.context().close();

    await press('Control+s');
    await dialog()
      .getByRole('columnheader', { name: /^kalev/ })
      .waitFor();
    expect(await dialog().textContent()).toMatch(/Their changes.*Koolijuht.*My changes.*õpetaja/s);
    await expectAccessible('newer-version');
    await press('Enter');
    await dialog().waitFor({ state: 'detached' });
    await editor.save();
    expect(await editor.fields(/374|678/)).toEqual(['374 ## $a õpetaja', '678 ## $a Koolijuht.']);
  });

  test('a save that takes away a wish for privacy asks first, and keeps what was private', async () => {
    await editor.open('/records/errr/a10000100');
    await page.getByRole('button', { name: 'Remove: Hidden notes 1' }).click();
    await press('Control+s');
    await dialog().getByText('The date of birth').waitFor();
    await expectAccessible('disclosure');
    await press('Enter');
    await editor.status(/^Saved/);
    expect(await editor.fields(/667/)).toEqual([]);
    await press('F4');
    await page.locator('.preview pre').waitFor();
    expect(await page.locator('.preview pre').textContent()).not.toContain('046');
  });

  test('a merge keeps the fields of both, and the lost record leads to the one that stays', async () => {
    await editor.open('/records/errr/a10000057');
    await page.getByRole('link', { name: 'Merge' }).click();
    await page.getByRole('searchbox').fill('tiit sarap');
    await page.waitForURL(/q=tiit/);
    await expectAccessible('merge-choice');
    await page.getByRole('link', { name: 'Sarap, Tiit, 1944-' }).click();
    await page.getByRole('button', { name: 'Merge' }).waitFor();
    await expectAccessible('merge');
    await page.getByRole('button', { name: 'Merge' }).click();
    expect(await editor.lines()).toEqual(
      expect.arrayContaining(['001 a10000045', '400 1# $a Sarap, T., $d 1944-', '678 ## $a Koorijuht.']),
    );
    await page.goto('/records/errr/a10000057');
    expect(await page.getByRole('link', { name: 'Sarap, Tiit, 1944-' }).getAttribute('href')).toBe(
      '/records/errr/a10000045',
    );
    await expectAccessible('deleted');
  });

  test('a record is hidden, made public again, and deleted with a redirect', async () => {
    await editor.open('/records/errr/a10000021');
    await page.getByRole('link', { name: 'Hide' }).click();
    await page.getByLabel('Reason').fill('At her wish');
    await expectAccessible('hide');
    await press('Enter');
    await page.getByText('Hidden from the public').waitFor();
    await press('F4');
    await page.getByText('The public will see nothing of this record.').waitFor();
    await page.getByRole('link', { name: 'Make public' }).click();
    await page.getByRole('button', { name: 'Make public' }).waitFor();
    await expectAccessible('show');
    await page.getByRole('button', { name: 'Make public' }).click();
    await editor.settled();
    expect(await page.getByText('Hidden from the public').count()).toBe(0);

    await page.getByRole('link', { name: 'Delete' }).click();
    await page.getByRole('link', { name: 'Redirect its address' }).click();
    await page.getByRole('searchbox').fill('a1000001x');
    await page.waitForURL(/q=a1000001x/);
    await expectAccessible('redirect-choice');
    await page.locator('.hits a').click();
    await page.getByRole('button', { name: 'Delete' }).waitFor();
    await expectAccessible('delete');
    await page.getByRole('button', { name: 'Delete' }).click();
    expect(await page.locator('.notice a').getAttribute('href')).toBe('/records/errr/a1000001x');
  });

  test('another library’s record is copied', async () => {
    await editor.open('/records/new/copy');
    await page.keyboard.insertText(
      '=001  n 123\n=003  DLC\n=040  \\\\$aDLC$beng$cDLC$erda\n=100  1\\$aHolt, Ada,$d1901-1980',
    );
    await expectAccessible('copy');
    await dialog().getByRole('button', { name: 'Copy' }).click();
    await dialog().waitFor({ state: 'detached' });
    await editor.save();
    expect(await editor.fields(/001|003|035|040|075|100/)).toEqual([
      '001 n 123',
      '003 DLC',
      '040 ## $a DLC $b eng $c DLC $e rda $d ErRR',
      '075 ## $a persoon',
      '100 1# $a Holt, Ada, $d 1901-1980',
    ]);
    expect(new URL(page.url()).pathname).toBe('/records/dlc/n123');

    await editor.open('/records/new/copy');
    await page.keyboard.insertText('001 n123\n003 DLC\n100 1# $a Holt, A.');
    await dialog().getByRole('button', { name: 'Copy' }).click();
    await dialog().waitFor({ state: 'detached' });
    await press('Control+s');
    await editor.status('has this record already: Holt, Ada');
  });
});

describe('unsaved work', () => {
  test('work that was left on purpose is only offered back, and stays out of the next record', async () => {
    await editor.open('/records/new/meeting');
    await editor.give({ name: 'Tuulepäevad' });
    await page.goto('/records');
    await editor.open('/records/new/meeting');
    expect(await editor.fields(/111/)).toEqual([]);
    await page.getByRole('button', { name: 'Bring it back' }).click();
    expect(await editor.fields(/111/)).toEqual(['111 2# $a Tuulepäevad']);
  });

  test('leaving is warned of, and a reload brings the work back', async () => {
    await editor.open('/records/errr/a10000045');
    await editor.control('occupations').first().click();
    await page.keyboard.type('dirigent');
    const warning = page.waitForEvent('dialog');
    await page.reload();
    expect((await warning).type()).toBe('beforeunload');
    expect(await editor.fields(/374/)).toEqual(['374 ## $a dirigent']);
    await editor.save();
  });

  test('a session that has ended loses no typing, in Estonian too', async () => {
    await editor.open('/records/new/body?lang=et');
    await page.context().clearCookies();
    await page.keyboard.type('Tuulte Selts');
    await press('Control+s');
    const opening = page.context().waitForEvent('page');
    await page.getByRole('link', { name: 'Logi uuel vahekaardil uuesti sisse' }).click();
    await expectAccessible('session-ended');
    const login = await opening;
    await login.fill('[name=name]', 'anu');
    await login.fill('[name=password]', PASSWORD);
    await login.keyboard.press('Enter');
    await login.waitForURL((address) => address.pathname !== '/login');
    await login.close();
    await press('Control+s');
    await editor.status(/^Salvestatud/);
    expect(await editor.fields(/110/)).toEqual(['110 2# $a Tuulte Selts']);
  });
});
