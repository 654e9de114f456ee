const en = {
  logIn: 'Log in',
  name: 'User name',
  password: 'Password',
  wrong: 'The user name or the password is wrong.',
  wait: 'There have been too many tries. Wait {seconds} seconds, and try again.',
  forgotten: 'An administrator can give you a new password.',
  byLink: 'Open the link that is printed in the window where the workbench runs. Each link works once.',
  linkUsed: 'This link has been used, or is more than an hour old.',
  newLink: 'Print a new link there',
  linkPrinted: 'A link is now printed in that window.',
};

const et: typeof en = {
  logIn: 'Logi sisse',
  name: 'Kasutajanimi',
  password: 'Parool',
  wrong: 'Kasutajanimi või parool on vale.',
  wait: 'Katseid on olnud liiga palju. Oota {seconds} sekundit ja proovi uuesti.',
  forgotten: 'Uue parooli saad haldurilt.',
  byLink: 'Ava link, mis on kirjas aknas, kus töölaud töötab. Iga link kehtib ühe korra.',
  linkUsed: 'See link on juba kasutatud või üle tunni vana.',
  newLink: 'Kirjuta sinna uus link',
  linkPrinted: 'Link on nüüd selles aknas kirjas.',
};

export const LOGIN_WORDS = { en, et };
