const en = {
  title: 'Releases',
  lede: 'A release is what the public sees at one time. Going back publishes an earlier one’s content again.',
  columns: { release: 'Release', made: 'Made', holds: 'Holds', state: 'State' },
  live: 'Public now',
  goBack: 'Go back to {id}',
  kept: 'Kept',
  confirmTitle: 'Go back to release {id}?',
  effects: [
    'Its records and settings are published again, as a new release.',
    'Files loaded since then are undone. To have them back, load them again.',
    'Edits published since then become unpublished again. They are not lost.',
    'What has been hidden or withheld since then stays so.',
  ],
  cancel: 'Cancel',
  job: 'Going back to release {id}',
};

const et: typeof en = {
  title: 'Väljalasked',
  lede: 'Väljalase on see, mida avalikkus korraga näeb. Taastamine avaldab varasema väljalaske sisu uuesti.',
  columns: { release: 'Väljalase', made: 'Tehtud', holds: 'Sisu', state: 'Olek' },
  live: 'Praegu avalik',
  goBack: 'Taasta {id}',
  kept: 'Säilitatud',
  confirmTitle: 'Kas taastada väljalase {id}?',
  effects: [
    'Selle kirjed ja seaded avaldatakse uuesti, uue väljalaskena.',
    'Hiljem laaditud failid võetakse tagasi. Nende taastamiseks laadi need uuesti.',
    'Hiljem avaldatud muudatused muutuvad taas avaldamata muudatusteks. Need ei lähe kaotsi.',
    'Hiljem peidetud või avaldamisest eemaldatud andmed jäävad avaldamata.',
  ],
  cancel: 'Loobu',
  job: 'Väljalaske {id} taastamine',
};

export const RELEASE_LIST_WORDS = { en, et };
