import { byKind, KINDS } from '../../../model/kinds.js';
import { browseEn } from './browse-en.js';
import { pagesEn } from './pages-en.js';

/** The interface's words. `{name}` stands for a value, and a pair is the singular and the plural. */
export const en = {
  languageName: 'English',
  locale: 'en-GB',
  /** For a dataset that was given no title. */
  title: 'Name authorities',
  skip: 'Skip to content',
  menu: 'Main menu',
  release: 'Release {id}, {date}',
  madeWith: 'Published with Pealdis',

  kind: byKind((kind) => KINDS[kind].label),
  kindCounted: byKind((kind) => [KINDS[kind].singular, KINDS[kind].plural]),

  home: {
    description: 'Authority data on persons, families, corporate bodies, works and places, published as linked data.',
    browse: 'Or browse the register',
    triples: ['statement', 'statements'],
    holdings: 'In this dataset',
    linked: { isni: 'linked to ISNI', viaf: 'linked to VIAF', wikidata: 'linked to Wikidata' },
    births: 'Persons by decade of birth',
    birthsEarlier: 'Not shown: {count} born before {year}.',
    decade: '{decade}s: {count}',
    professions: 'Most common professions',
    use: 'Use the data',
    sparql: 'Ask questions of the whole dataset, starting from the example queries.',
    reconcileTitle: 'Match your names',
    reconcile: 'Add this address to OpenRefine as a reconciliation service.',
    lookupTitle: 'Look up an identifier',
    lookup: 'Go straight from a record number, or from an ISNI, VIAF or Wikidata id, to its entity.',
    lookupButton: 'Look up',
    terms: 'Terms of use',
    licence: 'Licence',
    noLicence: 'The publisher has not stated a licence.',
    publisher: 'Publisher',
    contact: 'Contact',
  },

  search: {
    title: 'Search',
    button: 'Search',
    placeholder: 'A name, a title or an identifier',
    suggestions: 'Suggestions',
    filters: 'Narrow the search',
    born: 'Born',
    died: 'Died',
    from: 'from',
    to: 'to',
    apply: 'Apply',
    clear: 'Clear filters',
    results: ['{count} result', '{count} results'],
    none: 'Nothing was found.',
    noneAdvice: 'Try fewer words or fewer filters, or look for the name in the register.',
    advice: 'Case, diacritics and word order make no difference. Variant names and notes are searched too.',
    alsoAs: 'also',
    asJson: 'This page as JSON',
    badFilter: 'The value “{value}” cannot be used as “{name}”.',
  },

  browse: browseEn,
  ...pagesEn,

  pages: { label: 'Pages', previous: 'Previous', next: 'Next', position: 'Page {page} of {pages}' },

  register: {
    title: 'Register',
    letters: 'Initial letters',
    from: 'Start at',
    go: 'Go',
    order: 'Order',
    alphabet: 'Alphabetical',
    card: 'Card catalogue',
    cardAdvice: 'Filed by the Prussian rules: prepositions are ignored, and articles belong to the name.',
    see: 'see',
    seeAlso: 'see also',
    end: 'No name is filed here or later.',
  },

  entity: {
    identities: 'Identities',
    born: 'Born',
    died: 'Died',
    thisIdentity: ['This identity', 'These identities'],
    realIdentity: ['Real identity', 'Real identities'],
    pseudonyms: ['Pseudonym', 'Pseudonyms'],
    otherIdentities: ['Other identity', 'Other identities'],
    andMore: 'and {count} more',
    facts: 'Description',
    names: 'Names',
    preferredName: 'Preferred form',
    variants: 'Other forms',
    /** The ends of RDA's labels that only say whose statement it is, which an entity's page shows anyway. */
    ownEndings: ['of {kind}', 'associated with {kind}', 'of representative expression'],
    relations: 'Relations',
    sameValue: 'others',
    expressions: 'Translations and other expressions',
    referrers: 'Referred to by',
    notes: 'Notes',
    sources: 'Sources',
    elsewhere: 'Elsewhere',
    closeMatch: 'close match',
    otherRecord: 'record',
    modified: 'Changed {date}',
    address: 'Permanent address',
    records: ['Record', 'Records'],
    downloads: 'Download',
    inRegister: 'Show in the register',
    card: 'In the card catalogue',
    cardWord: 'Look under',
    cardPseudonym: 'or, if the pseudonym is better known, under',
  },

  editor: {
    title: 'SPARQL',
    intro: 'Choose an example or write a query of your own. Ctrl+Enter runs it, and Esc leaves the editor.',
    endpoint: 'Endpoint',
    examples: 'Example queries',
    query: 'Query',
    run: 'Run the query',
    /** By file name. An example that is not here has the title that its file gives. */
    titles: {},
  },

  model: {
    title: 'Data model',
    intro:
      'Entities are described with the elements of RDA, and their identities also in the terms of FRAD. ' +
      'Each element is known by a code, and this page gives its label.',
    vocabulary: 'Pealdis vocabulary',
    vocabularyIntro: 'Terms for the few things that no standard term says.',
    prefixes: 'Prefixes',
    prefixesIntro: 'SPARQL queries can use these without declaring them.',
    downloadVocabulary: 'Download the vocabulary',
    contents: 'On this page',
    terms: 'Terms',
    overview: 'At a glance',
    twins:
      'A prefix that ends in d (rdaad:) takes text or a date, and one that ends in o (rdaao:) takes an IRI. ' +
      'A related entity without a record of its own is given by name, as text. ' +
      'A place, a profession or an affiliation is always given as text, and also as an IRI where that is known.',
    common: {
      type: 'Class',
      accessPoint: 'Heading',
      preferredName: 'Name or title',
      variant: 'Variant',
      identifier: 'Record number',
      activity: 'Period of activity',
      history: 'Biography, history',
    },
    classes: 'Classes',
    agents: 'Persons, families and corporate bodies',
    works: 'Works',
    expressions: 'Expressions',
    places: 'Places',
    nomens: 'Names',
    identities: 'Identities in FRAD',
  },

  dumps: {
    title: 'Downloads',
    intro: 'The whole dataset as files, made anew with each release.',
    all: 'All downloads',
    files: 'Files',
    /** By file name. A file that is not here has the title that the release gives. */
    titles: {},
    aboutFiles: 'About the files',
    about: {
      sums: 'Checksums',
      void: 'The dataset described in VoID',
      dcat: 'The dataset described in DCAT-AP',
      feed: 'The change feed (EMM)',
      context: 'The JSON-LD context',
      listing: 'This list as JSON',
    },
    changes: 'Changes',
    changesIntro:
      'To bring a copy up to date, take every later release in order: forget the dropped entities, ' +
      'take out the removed statements, then put in the added ones.',
    changeColumns: ['Release', 'Entities', 'Dropped', 'Removed', 'Added'],
  },

  problem: {
    400: { title: 'The request cannot be used', text: 'Check the address.' },
    404: { title: 'Not found', text: 'There is nothing at this address.' },
    405: { title: 'Read only', text: 'This address can only be read.' },
    406: { title: 'Not in that format', text: 'This address has no such format.' },
    410: { title: 'No longer published', text: 'This record has been withdrawn, and no other has taken its place.' },
    500: { title: 'Something went wrong', text: 'The fault has been logged. Please try again.' },
    formats: 'This address answers with {formats}.',
    noIdentifier: 'Give an identifier, as in lookup?id=Q42.',
    unknownIdentifier: 'No entity has this identifier.',
    several: 'Several entities have this identifier',
  },
};

export type SiteWords = typeof en;
