const en = {
  waiting: 'Waiting for other work to end…',
  working: 'Working…',
  ofTotal: '{done} of {total}',
  mayLeave: 'You can leave this page. The work goes on, and the start page leads back here.',
  back: 'Go back',
  gone: 'This result is no longer kept. Results are kept for an hour, while the workbench runs.',
  steps: {
    Starting: 'Starting',
    Reading: 'Reading the records',
    Rereading: 'Reading the kept records again',
    Linking: 'Linking the records to each other',
    Mapping: 'Converting and checking',
    Checking: 'Checking',
    Indexing: 'Indexing',
    Writing: 'Making the search index and the downloads',
    Publishing: 'Publishing',
    Restoring: 'Restoring the release',
    Matching: 'Matching the names',
  },
  failures: {
    noRecords: 'No usable MARC 21 name authority record was found, and nothing was changed. Is this the right file?',
    refused: 'This could not be done, and nothing was changed.',
    locked: 'Another build is running in this dataset, so nothing was changed. Try again when it has ended.',
    diskFull: 'The disk is full, so nothing was changed. Free some space, and try again.',
    damaged: 'A file of the dataset is damaged, so nothing was changed. The command “pealdis verify” says what to do.',
    stopped: 'The work was stopped before it ended, perhaps for lack of memory. Try again.',
    fault: 'Pealdis met a fault of its own. Please report it with the text below.',
  },
};

const et: typeof en = {
  waiting: 'Ootab teise töö lõppu…',
  working: 'Töö käib…',
  ofTotal: '{done} / {total}',
  mayLeave: 'Võid sellelt lehelt lahkuda. Töö jätkub ja avalehelt saad siia tagasi.',
  back: 'Mine tagasi',
  gone: 'Seda tulemust enam ei hoita. Tulemusi hoitakse tund aega, kuni töölaud töötab.',
  steps: {
    Starting: 'Alustamine',
    Reading: 'Kirjete lugemine',
    Rereading: 'Talletatud kirjete uuesti lugemine',
    Linking: 'Kirjete omavaheline sidumine',
    Mapping: 'Teisendamine ja kontrollimine',
    Checking: 'Kontrollimine',
    Indexing: 'Indekseerimine',
    Writing: 'Otsinguindeksi ja allalaaditavate failide tegemine',
    Publishing: 'Avaldamine',
    Restoring: 'Väljalaske taastamine',
    Matching: 'Nimede vastendamine',
  },
  failures: {
    noRecords: 'Ühtegi kasutatavat MARC 21 nimenormikirjet ei leitud ja midagi ei muudetud. Kas see on õige fail?',
    refused: 'Seda ei saanud teha ja midagi ei muudetud.',
    locked:
      'Selles andmestikus käib juba teine koostamine, seega midagi ei muudetud. Proovi pärast selle lõppu uuesti.',
    diskFull: 'Ketas on täis, seega midagi ei muudetud. Vabasta ruumi ja proovi uuesti.',
    damaged: 'Üks andmestiku fail on rikutud, seega midagi ei muudetud. Käsk „pealdis verify“ ütleb, mida teha.',
    stopped: 'Töö katkes enne lõppu, võib-olla mälu nappuse tõttu. Proovi uuesti.',
    fault: 'Pealdises tekkis viga. Palun teata sellest koos alloleva tekstiga.',
  },
};

export const JOB_WORDS = { en, et };
