import type { WorkbenchContext } from '../../context.js';

const en = {
  search: {
    title: 'Find a record',
    menu: 'Records',
    label: 'A name, a title or a record number',
    button: 'Search',
    advice: 'Case, diacritics and word order make no difference. Hidden and deleted records are found too.',
    none: 'Nothing was found.',
    compose: 'Compose a new record',
    recent: 'Changed lately',
    results: 'Results',
    moreThan: 'More than {count} results',
  },
  status: {
    hidden: 'Hidden',
    deleted: 'Deleted',
    skipped: 'Not published',
    rejected: 'Rejected',
    edited: 'Edit not yet published',
  },
  templates: {
    title: 'New record',
    lede: 'For a pseudonym, start with the record of any of the person’s names.',
  },
  cancel: 'Back to the record',
  atPublishing: 'The public site changes when you next publish.',
  stale: 'Someone has just changed the record. This page now shows their version. Check it, and confirm again.',
  reason: 'Reason',
  reasonHint: 'It stays in the history, and is never published.',
  referrers: ['{count} record refers to it', '{count} records refer to it'],
  hide: {
    title: 'Hide the record',
    about:
      'The record stays here and in the download for the catalogue. The public loses its page, its name in other records, and its place in searches and new dumps.',
    button: 'Hide',
    atOnce: 'Hide and withdraw at once',
    atOnceHint: 'Withdrawing at once makes a release without the hidden records. Everyone’s other edits go on waiting.',
  },
  show: {
    title: 'Make the record public',
    about: 'The record may have been hidden at the person’s own wish. Read its notes first.',
    button: 'Make public',
  },
  delete: {
    title: 'Delete the record',
    about:
      'Its address will say that it is gone, and its number is never used again. You can restore it from its history.',
    aboutRedirect:
      'Its address will redirect to {heading}. None of its fields are carried over; to keep them, merge the records instead.',
    dangling: 'Their references will be listed as findings.',
    button: 'Delete',
    redirect: 'Redirect its address to another record',
    choose: 'Which record takes its place?',
  },
  merge: {
    title: 'Merge two records',
    choose: 'Which record describes the same entity?',
    about: '{lost} will be deleted, and its address will redirect to {kept}.',
    kept: 'Stays: {heading}',
    lost: 'Goes: {heading}',
    swap: 'Keep the other one instead',
    compare: 'The two records',
    result: 'What changes in the record that stays',
    before: 'Now',
    after: 'After the merge',
    leftOut: 'These fields conflict with the record that stays, and are left out. They remain in the history.',
    referrers: 'These records will refer to the one that stays',
    otherKind: 'The headings are of different kinds. Are these really the same entity?',
    button: 'Merge',
    discloses: 'One of the records keeps this from the public:',
    keepPrivate: 'Merge, and keep it private',
    disclose: 'Merge, and make it public',
  },
  deleted: {
    gone: 'This record is deleted.',
    replaced: 'This record is deleted, and redirects to',
    restore: 'See its history, or restore it',
  },
};

const et: typeof en = {
  search: {
    title: 'Otsi kirjet',
    menu: 'Kirjed',
    label: 'Nimi, pealkiri või kirje number',
    button: 'Otsi',
    advice: 'Suurtähed, diakriitikud ja sõnade järjekord ei loe. Otsing leiab ka peidetud ja kustutatud kirjed.',
    none: 'Midagi ei leitud.',
    compose: 'Koosta uus kirje',
    recent: 'Viimati muudetud',
    results: 'Tulemused',
    moreThan: 'Üle {count} tulemuse',
  },
  status: {
    hidden: 'Peidetud',
    deleted: 'Kustutatud',
    skipped: 'Ei avaldata',
    rejected: 'Tagasi lükatud',
    edited: 'Muudatus avaldamata',
  },
  templates: {
    title: 'Uus kirje',
    lede: 'Pseudonüümi lisamiseks alusta isiku ükskõik millise nime kirjest.',
  },
  cancel: 'Tagasi kirje juurde',
  atPublishing: 'Avalik veeb muutub järgmisel avaldamisel.',
  stale: 'Keegi muutis äsja seda kirjet. Leht näitab nüüd tema versiooni. Vaata see üle ja kinnita uuesti.',
  reason: 'Põhjus',
  reasonHint: 'See jääb ajalukku ja seda ei avaldata.',
  referrers: ['Sellele viitab {count} kirje', 'Sellele viitab {count} kirjet'],
  hide: {
    title: 'Peida kirje',
    about:
      'Kirje jääb alles siia ja kataloogi jaoks allalaaditavasse faili. Avalikkuse eest kaob selle leht, nimi teistes kirjetes ning koht otsingus ja uutes tõmmistes.',
    button: 'Peida',
    atOnce: 'Peida ja eemalda kohe',
    atOnceHint: 'Kohene eemaldamine teeb väljalaske ilma peidetud kirjeteta. Kõik muud muudatused jäävad ootama.',
  },
  show: {
    title: 'Tee kirje avalikuks',
    about: 'Kirje võib olla peidetud isiku enda soovil. Loe enne selle märkusi.',
    button: 'Tee avalikuks',
  },
  delete: {
    title: 'Kustuta kirje',
    about:
      'Kirje aadress teatab edaspidi, et kirje on kustutatud, ja numbrit uuesti ei kasutata. Kirje saab ajaloost taastada.',
    aboutRedirect:
      'Kirje aadress suunab edaspidi kirjele {heading}. Välju üle ei kanta; kui neid on vaja, siis liida kirjed.',
    dangling: 'Nende viited jõuavad leidude loendisse.',
    button: 'Kustuta',
    redirect: 'Suuna aadress teisele kirjele',
    choose: 'Milline kirje seda asendab?',
  },
  merge: {
    title: 'Liida kaks kirjet',
    choose: 'Milline kirje kirjeldab sedasama?',
    about: 'Kirje {lost} kustutatakse ja selle aadress suunab edaspidi kirjele {kept}.',
    kept: 'Jääb: {heading}',
    lost: 'Kaob: {heading}',
    swap: 'Jäta alles hoopis teine',
    compare: 'Kaks kirjet',
    result: 'Mis muutub alles jäävas kirjes',
    before: 'Praegu',
    after: 'Pärast liitmist',
    leftOut: 'Need väljad on alles jääva kirjega vastuolus ja jäävad välja. Ajaloos on need alles.',
    referrers: 'Need kirjed hakkavad viitama alles jäävale kirjele',
    otherKind: 'Pealdised on eri liiki. Kas tegu on tõesti sama isiku või asjaga?',
    button: 'Liida',
    discloses: 'Üks kirjetest varjab avalikkuse eest järgmist:',
    keepPrivate: 'Liida ja jäta varjatuks',
    disclose: 'Liida ja tee avalikuks',
  },
  deleted: {
    gone: 'See kirje on kustutatud.',
    replaced: 'See kirje on kustutatud ja suunab kirjele',
    restore: 'Vaata ajalugu või taasta kirje',
  },
};

export const RECORD_PAGE_WORDS = { en, et };

export function recordPageWords(c: WorkbenchContext): typeof en {
  return RECORD_PAGE_WORDS[c.var.language];
}
