const en = {
  upgrade: 'Upgrade',
  upgradeLede: 'Bring all records from the older cataloguing rules to the present ones. You see every change first.',
  upgradeButton: 'Preview the upgrade',
  lastPreview: 'Open the last preview',
  noRewrites: 'The cataloguing profile of this dataset has no upgrade.',
  upgradeName: 'Upgrade to the present rules',
  mendNote: 'Mended automatically',
  planning: 'Preparing the preview',
  preview: [
    'Preview: {count} record would change. Nothing is saved yet.',
    'Preview: {count} records would change. Nothing is saved yet.',
  ],
  nothing: 'There is nothing to change automatically.',
  apply: ['Change {count} record', 'Change {count} records'],
  applyHint:
    'As at any save, each record also notes who changed it. You can undo all at once, and nothing is public until you publish.',
  rewrites: 'Kinds of change',
  rewriteColumns: ['Change', 'Section of the guide', 'Records'],
  changes: 'The changes',
  showAll: 'Show all kinds',
  questioned: [
    '{count} record has a question that only you can answer.',
    '{count} records have questions that only you can answer.',
  ],
  questions: 'Questions of the upgrade',
  questionsLede: 'As they were when the preview was made. Open a record, and choose its upgrade to answer.',
  questionColumns: ['Record', 'Question'],
  gone: 'This preview has been used, or is no longer kept. Make a new one.',
  saved: [
    '{count} record is changed. It is not published yet.',
    '{count} records are changed. They are not published yet.',
  ],
  leftOut:
    'These were left as they are: they have changed since the preview, are in conflict with an import, or belong with such a record.',
  seeBatch: 'See the changes, or undo them',
};

const et: typeof en = {
  upgrade: 'Uuendamine',
  upgradeLede: 'Vii kõik kirjed vanematelt kataloogimisreeglitelt üle praegustele. Enne näed iga muudatust.',
  upgradeButton: 'Näita eelvaadet',
  lastPreview: 'Ava viimane eelvaade',
  noRewrites: 'Selle andmestiku kataloogimisprofiilil ei ole uuendamisreegleid.',
  upgradeName: 'Üleviimine praegustele reeglitele',
  mendNote: 'Automaatne parandus',
  planning: 'Eelvaate koostamine',
  preview: [
    'Eelvaade: muutuks {count} kirje. Midagi pole veel salvestatud.',
    'Eelvaade: muutuks {count} kirjet. Midagi pole veel salvestatud.',
  ],
  nothing: 'Automaatselt ei ole midagi muuta.',
  apply: ['Muuda {count} kirje', 'Muuda {count} kirjet'],
  applyHint:
    'Nagu salvestamisel ikka, märgitakse kirjesse ka muutja. Kõik saab korraga tagasi võtta ja enne avaldamist ei näe avalikkus midagi.',
  rewrites: 'Muudatuste liigid',
  rewriteColumns: ['Muudatus', 'Juhendi jaotis', 'Kirjeid'],
  changes: 'Muudatused',
  showAll: 'Näita kõiki liike',
  questioned: [
    '{count} kirjel on küsimus, millele saad vastata ainult sina.',
    '{count} kirjel on küsimusi, millele saad vastata ainult sina.',
  ],
  questions: 'Uuendamise küsimused',
  questionsLede: 'Eelvaate koostamise aja seisuga. Vastamiseks ava kirje ja vali uuendamine.',
  questionColumns: ['Kirje', 'Küsimus'],
  gone: 'See eelvaade on juba kasutatud või aegunud. Koosta uus.',
  saved: [
    '{count} kirje on muudetud. See ei ole veel avaldatud.',
    '{count} kirjet on muudetud. Need ei ole veel avaldatud.',
  ],
  leftOut:
    'Need jäid muutmata: neid on pärast eelvaadet muudetud, need on impordiga vastuolus või kuuluvad sellise kirjega kokku.',
  seeBatch: 'Vaata muudatusi või võta need tagasi',
};

export const MASS_MEND_WORDS = { en, et };
