// The matcher gives its reasons in English. The usual ones are shown in Estonian too, and the others as they are.
import { html } from 'hono/html';
import type { Html } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';

const AGREEMENTS = {
  'day agrees': 'kuupäev kattub',
  'year agrees': 'aasta kattub',
  'could agree': 'võib kattuda',
  'differs by a year or two': 'erineb aasta või kahe võrra',
  'differs in one digit': 'erineb ühe numbri võrra',
  differs: 'erineb',
};

/** `$1` and `$2` stand for a name, a date or an identifier. */
const IN_ESTONIAN: readonly (readonly [english: RegExp, estonian: string])[] = [
  [/^name agrees$/, 'nimi kattub'],
  [/^name nearly agrees$/, 'nimi peaaegu kattub'],
  [/^name agrees in part$/, 'nimi kattub osaliselt'],
  [/^name agrees \(.+\)$/, 'nimi kattub, kuid kirjapilt erineb'],
  [/^name agrees in part \(.+\)$/, 'nimi kattub osaliselt'],
  [/^variant (".+") agrees$/, 'nimevariant $1 kattub'],
  [/^variant (".+") (?:nearly )?agrees.*$/, 'nimevariant $1 on sarnane'],
  ...Object.entries(AGREEMENTS).flatMap(([english, estonian]) => [
    [new RegExp(`^birth ${english} (\\(.+\\))$`), `sünniaeg: ${estonian} $1`] as const,
    [new RegExp(`^death ${english} (\\(.+\\))$`), `surmaaeg: ${estonian} $1`] as const,
  ]),
  [/^no date to confirm it by$/, 'kinnitavaid daatumeid ei ole'],
  [/^profession or qualifier agrees$/, 'elukutse või täiend kattub'],
  [/^the qualifiers differ$/, 'täiendid erinevad'],
  [/^the names differ$/, 'nimed erinevad'],
  [/^the dates conflict$/, 'daatumid on vastuolus'],
  [/^(?:shared identifier|shares) (.+)$/, 'ühine identifikaator $1'],
  [/^has our number (.+)$/, 'seal on meie number $1'],
  [/^listed in (.+)$/, 'loetletud kirjes $1'],
  [/^the record cites (.+)$/, 'kirje allikas on $1'],
  [/^the record has another$/, 'kirjes on teine identifikaator'],
  [/^it has a rival$/, 'sobida võib ka mõni teine'],
  [/^it also stands for another record$/, 'see tähistab ka teist kirjet'],
  [/^it has another record's number, (.+)$/, 'seal on teise kirje number $1'],
  [/^only one side is a person$/, 'ainult üks pool on isik'],
  [/^a source may be about someone else$/, 'allikas võib käia kellegi teise kohta'],
];

const DOUBT = /^but /;

function inEstonian(reason: string): string | undefined {
  const plain = reason.replace(DOUBT, '');
  const found = IN_ESTONIAN.find(([english]) => english.test(plain));
  return found && (DOUBT.test(reason) ? 'kuid ' : '') + plain.replace(...found);
}

export function reasonList(c: WorkbenchContext, reasons: readonly string[]): Html {
  const items = reasons
    .flatMap((joined) => joined.split('; '))
    .map((reason) => {
      const estonian = c.var.language === 'et' ? inEstonian(reason) : undefined;
      return html`<li lang="${estonian ? 'et' : 'en'}" class="${DOUBT.test(reason) && 'doubt'}">${estonian ?? reason}</li>`;
    });
  return html`<ul class="reasons">${items}</ul>`;
}
