const en = {
  title: 'Load a file',
  lede: 'Bring in records from your catalogue. They are published as a new release, which you can undo under Releases.',
  file: 'A MARC file',
  holds: 'What does the file hold?',
  update: 'New, changed and deleted records',
  updateHint: 'All other records stay as they are.',
  whole: 'The whole catalogue',
  wholeHint: 'Records that the file lacks are deleted. If they are many, you are asked first.',
  load: 'Load and publish',
  job: 'Loading {name}',
  rejected: 'Records that could not be used',
  checkFirst: 'Unsure of the file?',
  check: 'Check it first, without keeping it.',
};

const et: typeof en = {
  title: 'Laadi fail',
  lede: 'Too kirjed oma kataloogist. Need avaldatakse uue väljalaskena, mille saab väljalasete lehel tagasi võtta.',
  file: 'MARC-fail',
  holds: 'Mis on failis?',
  update: 'Uued, muudetud ja kustutatud kirjed',
  updateHint: 'Kõik teised kirjed jäävad samaks.',
  whole: 'Kogu kataloog',
  wholeHint: 'Kirjed, mida failis ei ole, kustutatakse. Kui neid on palju, küsitakse enne üle.',
  load: 'Laadi ja avalda',
  job: 'Faili {name} laadimine',
  rejected: 'Kirjed, mida ei saanud kasutada',
  checkFirst: 'Kahtled failis?',
  check: 'Kontrolli seda enne, ilma salvestamata.',
};

export const FILE_WORDS = { en, et };
