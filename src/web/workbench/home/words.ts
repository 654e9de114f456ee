const en = {
  title: 'Start',
  waiting: 'Waiting for you',
  nothingWaiting: 'Nothing is waiting.',
  recent: 'Work of the last hour',
  ended: 'Ended. See the result',
  holdings: 'Published',
  release: 'Release {id}, {time}',
  address: 'Public address',
  served: 'The public site is started separately, with the command “pealdis serve”.',
  find: 'Find a record by its name or number',
  search: 'Find',
  newRecord: 'New record',
  report: 'Quality report',
};

const et: typeof en = {
  title: 'Avaleht',
  waiting: 'Sind ootab',
  nothingWaiting: 'Midagi ei ole ootel.',
  recent: 'Viimase tunni tööd',
  ended: 'Lõppenud. Vaata tulemust',
  holdings: 'Avaldatud',
  release: 'Väljalase {id}, {time}',
  address: 'Avalik aadress',
  served: 'Avalik veebisait käivitatakse eraldi, käsuga „pealdis serve“.',
  find: 'Otsi kirjet nime või numbri järgi',
  search: 'Otsi',
  newRecord: 'Uus kirje',
  report: 'Kvaliteediaruanne',
};

export const START_PAGE_WORDS = { en, et };
