import type { pagesEn } from './pages-en.js';

export const pagesEt: typeof pagesEn = {
  about: 'Andmestikust',
  copy: { done: 'Kopeeritud', failed: 'Kopeerimine ebaõnnestus' },
  oai: { title: 'Kirjete korje', text: 'MARC-kirjeid ja nende muudatusi saab korjata OAI-PMH kaudu.' },

  actions: {
    copyHeading: 'Kopeeri pealdis',
    copyIri: 'Kopeeri IRI',
    inCatalogue: 'Otsi raamatukogu kataloogist',
    report: 'Teata veast',
    reportSubject: 'Viga kirjes: {heading}',
    reportQuestion: 'Mis on valesti ja millisele allikale tugined?',
    reportAdvice: 'Palun lisa teatele püsiaadress.',
    otherIdentifiers: 'Muud identifikaatorid ({count})',
  },

  marc: {
    title: 'MARC 21',
    show: ['Näita kirjet', 'Näita kirjeid'],
    columns: ['Väli', 'Ind.', 'Sisu'],
    note: 'See on kirje avalik kuju. Raamatukogu enda kirjes võib olla rohkem välju.',
  },

  changes: {
    title: 'Uued ja muudetud',
    intro:
      'Iga olem on selle väljalaske all, mis teda viimati muutis, uuemad eespool. Eemaldatud olemeid loendis ei ole.',
    time: '{date}, {time} UTC',
    novelty: { new: 'Uus', changed: 'Muudetud', unknown: 'Uus või muudetud' },
    none: 'Andmestikus ei ole olemeid.',
    follow: 'Muudatuste jälgimine',
    followIntro: 'Need on mõeldud programmidele ja annavad teada ka kustutamistest.',
  },

  modelFilter: {
    label: 'Filtreeri koodi või nimetuse järgi',
    button: 'Filtreeri',
    found: ['Leiti {count} rida.', 'Leiti {count} rida.'],
    all: 'Näita kõiki',
  },

  reconcile: {
    intro:
      'See on nimede seostamise teenus. Anna sellele veerg nimesid ja see leiab, keda iga nimi selles andmestikus ' +
      'tähistab, ka siis, kui kirjapilt erineb.',
    address: 'Teenuse aadress',
    copy: 'Kopeeri aadress',
    inOpenRefine: 'OpenRefine’is',
    steps: [
      'Vali nimede veeru menüüst Reconcile › Start reconciling.',
      'Vali Add standard service ja sisesta ülaltoodud aadress.',
      'Vali tüüp. Kui teistes veergudes on aastad, elukutsed või identifikaatorid, seo need allolevate omadustega.',
      'Kindlad vasted seotakse ise. Ülejäänud ridadel vali kandidaatide seast.',
      'Seotud ridadele andmete lisamiseks vali Edit column › Add columns from reconciled values.',
    ],
    types: 'Tüübid',
    properties: 'Omadused',
    toMatch: 'Seostamiseks ja lisamiseks',
    toFetch: 'Ainult lisamiseks',
    forPrograms: 'Programmidele',
    protocol:
      'Teenus järgib protokolli Reconciliation Service API 0.2. Päring saadetakse GET-iga või vormina POST-iga:',
    tryIt: 'Proovi seda päringut',
    manifest: 'Teenuse manifest JSON-ina',
  },
};
