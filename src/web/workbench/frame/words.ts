const en = {
  workbench: 'Workbench',
  datasetMenu: 'Dataset and account',
  logOut: 'Log out',
  home: 'To the start page',
  privateNote: 'The workbench shows private notes and hidden records. The public sees only what is published.',
  details: 'Detailed messages',
  problems: {
    400: { title: 'That could not be done', text: 'Nothing was changed.' },
    401: { title: 'Your session has ended', text: 'Log in again in another tab, and then try once more here.' },
    403: { title: 'This is for administrators', text: 'Ask an administrator of this workbench to do it.' },
    404: { title: 'There is no such page', text: 'Check the address, or begin from the start page.' },
    409: { title: 'That cannot be done now', text: 'Load the page again, and try once more.' },
    413: { title: 'That is too large', text: 'The workbench takes up to {size} here.' },
    500: { title: 'Something went wrong', text: 'The cause is written in the window where the workbench runs.' },
  },
};

const et: typeof en = {
  workbench: 'Töölaud',
  datasetMenu: 'Andmestik ja konto',
  logOut: 'Logi välja',
  home: 'Avalehele',
  privateNote: 'Töölaud näitab ka sisemärkusi ja peidetud kirjeid. Avalikkus näeb ainult avaldatut.',
  details: 'Üksikasjalikud teated (inglise keeles)',
  problems: {
    400: { title: 'Seda ei saanud teha', text: 'Midagi ei muudetud.' },
    401: { title: 'Seanss on lõppenud', text: 'Logi teisel vahelehel uuesti sisse ja proovi siis siin uuesti.' },
    403: { title: 'See on haldurile', text: 'Palu seda teha töölaua halduril.' },
    404: { title: 'Sellist lehte ei ole', text: 'Kontrolli aadressi või alusta avalehelt.' },
    409: { title: 'Seda ei saa praegu teha', text: 'Laadi leht uuesti ja proovi veel kord.' },
    413: { title: 'See on liiga suur', text: 'Töölaud võtab siin vastu kuni {size}.' },
    500: { title: 'Midagi läks valesti', text: 'Põhjus on kirjas aknas, kus töölaud töötab.' },
  },
};

export const FRAME_WORDS = { en, et };
