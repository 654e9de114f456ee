/** The words of the list of changes, of the reconciliation service's page, and of what a reader can do with an entity. */
export const pagesEn = {
  about: 'About the dataset',
  copy: { done: 'Copied', failed: 'Could not copy' },
  oai: { title: 'Harvest the records', text: 'Take the MARC records and their changes by OAI-PMH.' },

  actions: {
    copyHeading: 'Copy the heading',
    copyIri: 'Copy the IRI',
    inCatalogue: 'Find in the library’s catalogue',
    report: 'Report an error',
    reportSubject: 'Error in the record: {heading}',
    reportQuestion: 'What is wrong, and what is your source?',
    reportAdvice: 'Please quote the permanent address.',
    otherIdentifiers: 'Other identifiers ({count})',
  },

  marc: {
    title: 'MARC 21',
    show: ['Show the record', 'Show the records'],
    columns: ['Tag', 'Ind.', 'Content'],
    note: 'This is the public form. The library’s own record may have more fields.',
  },

  changes: {
    title: 'New and changed',
    intro: 'Each entity stands under the release that last changed it, newest first. What was removed is not listed.',
    time: '{date}, {time} UTC',
    novelty: { new: 'New', changed: 'Changed', unknown: 'New or changed' },
    none: 'The dataset has no entities.',
    follow: 'Follow the changes',
    followIntro: 'These are for programs, and also tell of deletions.',
  },

  modelFilter: {
    label: 'Filter by a code or a label',
    button: 'Filter',
    found: ['{count} row found.', '{count} rows found.'],
    all: 'Show all',
  },

  reconcile: {
    intro:
      'This is a reconciliation service. Give it a column of names, and it finds whom each one means in this dataset, ' +
      'even where the spelling differs.',
    address: 'The service’s address',
    copy: 'Copy the address',
    inOpenRefine: 'In OpenRefine',
    steps: [
      'In the menu of the column with the names, choose Reconcile › Start reconciling.',
      'Choose Add standard service, and enter the address above.',
      'Choose a type. If other columns hold years, professions or identifiers, tie them to the properties below.',
      'Sure matches are made by themselves. For the other rows, choose among the candidates.',
      'To fetch data for the matched rows, choose Edit column › Add columns from reconciled values.',
    ],
    types: 'Types',
    properties: 'Properties',
    toMatch: 'To match on, or to fetch',
    toFetch: 'Only to fetch',
    forPrograms: 'For programs',
    protocol: 'The service follows the Reconciliation Service API 0.2. A query is sent by GET or as a form by POST:',
    tryIt: 'Try this query',
    manifest: 'The service’s manifest, as JSON',
  },
};
