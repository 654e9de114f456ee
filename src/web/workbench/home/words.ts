const en = {
  title: 'Start',
  waiting: 'Waiting for you',
  nothingWaiting: 'Nothing is waiting.',
  recent: 'Work of the last hour',
  ended: 'Ended. See the result',
  holdings: 'Published',
  release: 'Release {id}, {time}',
  address: 'Public address',
  shortcuts: 'What would you like to do?',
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
  shortcuts: 'Mida soovid teha?',
};

export const START_PAGE_WORDS = { en, et };
