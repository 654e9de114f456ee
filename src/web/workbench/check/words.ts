const en = {
  title: 'Check a file',
  lede: 'See what the rules say of a file or a single record. Nothing is added to the dataset or published.',
  fileHeading: 'A file',
  file: 'A MARC file',
  pasteHeading: 'Or one record',
  paste: 'Paste the record',
  pasteHint: 'As Sierra or MarcEdit shows it, as MARCXML, or as lines such as: 100 1# $a Tamm, Jaan, $d 1950-',
  check: 'Check the record',
  fileJob: 'Checking {name}',
  pasteJob: 'Checking a pasted record',
  read: ['record read', 'records read'],
  skipped: 'of another kind, not checked',
  clean: 'The rules find nothing to mend.',
  alone: 'References and namesakes were looked for only within what you gave, not in the dataset.',
  findings: 'Findings',
  firstOnly: 'These are the first {count}. The download has them all.',
  download: 'Download for a spreadsheet',
  another: 'Check another',
};

const et: typeof en = {
  title: 'Kontrolli faili',
  lede: 'Vaata, mida reeglid faili või üksiku kirje kohta ütlevad. Andmestikku ei lisata ega avaldata midagi.',
  fileHeading: 'Fail',
  file: 'MARC-fail',
  pasteHeading: 'Või üks kirje',
  paste: 'Kleebi kirje',
  pasteHint:
    'Nii, nagu seda näitab Sierra või MarcEdit, MARCXML-ina või ridadena kujul: 100 1# $a Tamm, Jaan, $d 1950-',
  check: 'Kontrolli kirjet',
  fileJob: 'Faili {name} kontroll',
  pasteJob: 'Kleebitud kirje kontroll',
  read: ['kirje loetud', 'kirjet loetud'],
  skipped: 'muud liiki, kontrollimata',
  clean: 'Reeglid ei leia midagi, mida parandada.',
  alone: 'Viiteid ja nimekaime otsiti ainult antud kirjete seast, mitte andmestikust.',
  findings: 'Leiud',
  firstOnly: 'Siin on esimesed {count}. Allalaaditavas failis on kõik.',
  download: 'Laadi alla tabelina',
  another: 'Kontrolli järgmist',
};

export const CHECK_PAGE_WORDS = { en, et };
