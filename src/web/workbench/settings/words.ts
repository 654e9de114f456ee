const en = {
  title: 'Settings',
  lede: 'Saving makes a new release with these settings. Unpublished edits stay unpublished.',
  save: 'Save and publish',
  job: 'Changing the settings',
  invalid: 'Something below needs correcting. Nothing was saved.',
  publication: 'What the public sees',
  privacy: 'Privacy',
  always: 'Cataloguers’ notes (667), local 9XX fields and records marked as hidden are never published.',
  more: 'Publisher, licence and releases',
  sierra: 'If your catalogue is Sierra',
  elsewhere: 'Set elsewhere',
  elsewhereText:
    'Profiles, rules of your own, vocabularies and external stores name files and addresses, so only a pipeline file can change them. So it is with the logo, the text about the dataset and the link to your catalogue. Saving here leaves them as they are.',
  numbering: {
    title: 'Numbers of new records',
    label: 'Code for field 003',
    hint: 'Records made here are numbered under this code, which is part of their address. Those already made keep theirs.',
    error:
      'Use 2 to 16 Latin letters, digits or hyphens, and not a code under which your catalogue numbers its records.',
    save: 'Change the code',
    saved: 'The code is changed.',
  },
  profile: 'Cataloguing rules in use',
  fields: {
    title: { label: 'Title', hint: 'Such as “Names in the Tartu library catalogue”.', error: 'Give a title.' },
    base: {
      label: 'Public address',
      hint: 'Every record’s permanent address starts with this, so choose one that will last. For a trial, http://localhost:3000/ will do.',
      error: 'Write an address such as https://names.example.org/, without ? or #.',
    },
    description: { label: 'Description', hint: '', error: '' },
    publisher: { label: 'Publisher', hint: 'The name of your library.', error: '' },
    homepage: { label: 'Publisher’s web address', hint: '', error: 'Write an address that starts with https://.' },
    licence: {
      label: 'Address of the licence',
      hint: 'Such as https://creativecommons.org/publicdomain/zero/1.0/',
      error: 'Write an address that starts with https://.',
    },
    contact: { label: 'Contact', hint: 'An e-mail or web address. It is published.', error: '' },
    withhold: {
      label: 'Other fields to keep private',
      hint: 'With commas between them, such as 678, 37X, 370 $e.',
      error:
        'Write fields with commas between them, such as 678, 37X, 370 $e. The heading and the number cannot be kept private.',
    },
    visibility: {
      label: 'Where the visibility code is',
      hint: 'The subfield of your export that marks a hidden record, such as 907 $v. Without it, hidden records are published.',
      error: 'Write a field and a subfield, such as 907 $v.',
    },
    register: {
      label: 'Where the register code is',
      hint: 'The subfield that says which name file a record belongs to, such as 907 $r.',
      error: 'Write a field and a subfield, such as 907 $r.',
    },
    keepReleases: {
      label: 'Releases to keep',
      hint: 'You can go back to any that is kept.',
      error: 'Keep at least 2.',
    },
  },
  ticks: {
    livingBirthYearOnly: {
      label: 'Publish only the year of birth of people who may be alive',
      hint: 'The day and the month are left out.',
    },
    withholdAddress: { label: 'Keep addresses private', hint: 'Postal and e-mail addresses, in field 371.' },
    withholdGender: { label: 'Keep gender private', hint: 'Field 375.' },
    realNamesFromHiddenNotes: {
      label: 'Say who is behind a pseudonym, where only a cataloguer’s note says so',
      hint: 'A name that is already among the record’s variants is marked as the real name, unless the person has wished otherwise.',
    },
  },
};

const et: typeof en = {
  title: 'Seaded',
  lede: 'Salvestamine teeb nende seadetega uue väljalaske. Avaldamata muudatused jäävad avaldamata.',
  save: 'Salvesta ja avalda',
  job: 'Seadete muutmine',
  invalid: 'Midagi allpool vajab parandamist. Midagi ei salvestatud.',
  publication: 'Mida avalikkus näeb',
  privacy: 'Privaatsus',
  always: 'Kataloogija märkusi (667), kohalikke 9XX-välju ja peidetuks märgitud kirjeid ei avaldata kunagi.',
  more: 'Avaldaja, litsents ja väljalasked',
  sierra: 'Kui sinu kataloog on Sierra',
  elsewhere: 'Määratakse mujal',
  elsewhereText:
    'Profiilid, oma reeglid, sõnastikud ja välised andmehoidlad viitavad failidele ja aadressidele, seega saab neid muuta ainult seadistusfailis. Sama kehtib logo, andmestiku tutvustuse ja kataloogi lingi kohta. Siin salvestamine neid ei muuda.',
  numbering: {
    title: 'Uute kirjete numbrid',
    label: 'Välja 003 kood',
    hint: 'Siin loodud kirjed nummerdatakse selle koodi all ja see on osa nende aadressist. Varem loodud kirjete kood ei muutu.',
    error:
      'Kasuta 2–16 ladina tähte, numbrit või sidekriipsu. Kood ei tohi olla see, mille all sinu kataloog oma kirjeid nummerdab.',
    save: 'Muuda koodi',
    saved: 'Kood on muudetud.',
  },
  profile: 'Kasutusel olevad kataloogimisreeglid',
  fields: {
    title: { label: 'Pealkiri', hint: 'Näiteks „Tartu raamatukogu kataloogi nimed“.', error: 'Kirjuta pealkiri.' },
    base: {
      label: 'Avalik aadress',
      hint: 'Sellega algab iga kirje püsiaadress, seega vali selline, mis jääb püsima. Proovimiseks sobib http://localhost:3000/.',
      error: 'Kirjuta aadress kujul https://nimed.example.org/, ilma märkideta ? ja #.',
    },
    description: { label: 'Kirjeldus', hint: '', error: '' },
    publisher: { label: 'Avaldaja', hint: 'Sinu raamatukogu nimi.', error: '' },
    homepage: { label: 'Avaldaja veebiaadress', hint: '', error: 'Kirjuta aadress, mille alguses on https://.' },
    licence: {
      label: 'Litsentsi aadress',
      hint: 'Näiteks https://creativecommons.org/publicdomain/zero/1.0/',
      error: 'Kirjuta aadress, mille alguses on https://.',
    },
    contact: { label: 'Kontakt', hint: 'E-posti või veebiaadress. See avaldatakse.', error: '' },
    withhold: {
      label: 'Muud väljad, mida ei avaldata',
      hint: 'Komadega eraldatult, näiteks 678, 37X, 370 $e.',
      error: 'Eralda väljad komadega, näiteks 678, 37X, 370 $e. Pealdist ja kirje numbrit ei saa avaldamata jätta.',
    },
    visibility: {
      label: 'Nähtavuskoodi asukoht',
      hint: 'Ekspordi alamväli, mis märgib peidetud kirjet, näiteks 907 $v. Ilma selleta avaldatakse ka peidetud kirjed.',
      error: 'Kirjuta väli ja alamväli, näiteks 907 $v.',
    },
    register: {
      label: 'Registrikoodi asukoht',
      hint: 'Alamväli, mis näitab, millisesse registrisse kirje kuulub, näiteks 907 $r.',
      error: 'Kirjuta väli ja alamväli, näiteks 907 $r.',
    },
    keepReleases: {
      label: 'Mitu väljalaset säilitada',
      hint: 'Iga säilitatud väljalaske saab taastada.',
      error: 'Säilita vähemalt 2.',
    },
  },
  ticks: {
    livingBirthYearOnly: {
      label: 'Avalda inimestel, kes võivad olla elus, ainult sünniaasta',
      hint: 'Päev ja kuu jäetakse välja.',
    },
    withholdAddress: { label: 'Ära avalda aadresse', hint: 'Posti- ja e-posti aadressid väljal 371.' },
    withholdGender: { label: 'Ära avalda sugu', hint: 'Väli 375.' },
    realNamesFromHiddenNotes: {
      label: 'Näita, kes on pseudonüümi taga, ka siis, kui seda ütleb ainult kataloogija märkus',
      hint: 'Kirje viitevormide seas juba olev nimi märgitakse pärisnimeks, kui inimene ei ole soovinud teisiti.',
    },
  },
};

export const SETTING_WORDS = { en, et };
