const en = {
  title: 'Quality',
  lede: 'Choose a rule, and mend its records one after another. A record leaves the list as soon as its mend is saved.',
  columns: ['Severity', 'Rule', 'Records', 'Certain mends'],
  none: 'No record has a finding.',
  checking:
    'Many records have to be checked again. This page opens by itself when that is done. Meanwhile you can edit and publish.',
  mendAll: 'Mend {count}…',
  mendAllLong: ['Mend {count} record automatically…', 'Mend {count} records automatically…'],
  findingColumns: ['Record', 'Field', 'What to do'],
  noneLeft: 'No record has this finding any more.',
  allRules: 'All rules',
  report: 'The report of the last release',
  waiting: ['finding to mend', 'findings to mend'],
  waitingHint: 'Violations and warnings, by rule.',
};

const et: typeof en = {
  title: 'Kvaliteet',
  lede: 'Vali reegel ja paranda selle kirjed ükshaaval. Parandatud kirje kaob loendist kohe pärast salvestamist.',
  columns: ['Raskus', 'Reegel', 'Kirjeid', 'Kindlad parandused'],
  none: 'Ühelgi kirjel ei ole leide.',
  checking:
    'Palju kirjeid tuleb uuesti kontrollida. See leht avaneb ise, kui kontroll on lõppenud. Seni saad kirjeid muuta ja avaldada.',
  mendAll: 'Paranda {count}…',
  mendAllLong: ['Paranda {count} kirje automaatselt…', 'Paranda {count} kirjet automaatselt…'],
  findingColumns: ['Kirje', 'Väli', 'Mida teha'],
  noneLeft: 'Seda leidu ei ole enam ühelgi kirjel.',
  allRules: 'Kõik reeglid',
  report: 'Viimase väljalaske aruanne',
  waiting: ['leid ootab parandamist', 'leidu ootab parandamist'],
  waitingHint: 'Vead ja hoiatused reeglite kaupa.',
};

export const QUALITY_QUEUE_WORDS = { en, et };
