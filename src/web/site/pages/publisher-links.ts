// The links from an entity's page to its publisher: into the library's catalogue, and to report an error.
import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { contactAddresses } from '../../../dataset/settings/contact.js';
import { controlValue } from '../../../formats/marc/record.js';
import { cardOf } from '../../../model/card.js';
import { decodedSegment } from '../address.js';
import { fillPhrase, type Html, type View } from './view.js';

export function catalogueLink(view: View, entity: Entity): Html | undefined {
  const { catalogue = {} } = view.release.manifest.publication;
  const [agency = '', number = ''] = entity.path.split('/').map(decodedSegment);
  const isOfAgency = ([code]: [string, string]): boolean => code.toLowerCase() === agency.toLowerCase();
  const pattern = typeof catalogue === 'string' ? catalogue : Object.entries(catalogue).find(isOfAgency)?.[1];
  if (!pattern) return undefined;
  // The IRI of a record without a 001 ends in a number that no catalogue knows.
  const isNumbered = entity.records.some((record) => controlValue(record, '001') !== undefined);
  if (!isNumbered && pattern.includes('{number}')) return undefined;
  const address = fillPhrase(pattern, {
    number: encodeURIComponent(number),
    heading: encodeURIComponent(entity.heading),
    name: encodeURIComponent(cardOf(entity).name),
  });
  return html`<a href="${address}" rel="external">${view.words.actions.inCatalogue}</a>`;
}

/** An e-mail comes first, because it can name the entity by itself. */
export function errorReportLink(view: View, { heading, iri }: Entity): Html | undefined {
  const words = view.words.actions;
  const { contact } = view.release.manifest.publication;
  if (!contact) return undefined;
  const { email, web } = contactAddresses(contact);
  if (email) {
    const subject = encodeURIComponent(fillPhrase(words.reportSubject, { heading }));
    const body = encodeURIComponent(`${heading}\r\n${iri}\r\n\r\n${words.reportQuestion}\r\n`);
    return html`<a href="mailto:${email}?subject=${subject}&amp;body=${body}">${words.report}</a> <small>${email}</small>`;
  }
  if (web) return html`<a href="${web}" rel="external">${words.report}</a> <small>${words.reportAdvice}</small>`;
  return html`${words.report} <small>${contact}</small>`;
}
