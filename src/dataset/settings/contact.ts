// The setting `publication.contact` is free text. This finds the addresses in it.

/** It does not end in a mark that closes the sentence around it. */
export const WEB_ADDRESS_IN_TEXT = /https?:\/\/[^\s<>"{}|\\^`]*[^\s<>"{}|\\^`.,;:!?)]/;
const EMAIL_ADDRESS = /[\p{L}\p{N}_.+'-]+@[\p{L}\p{N}_-]+(\.[\p{L}\p{N}_-]+)+/u;

export function contactAddresses(contact = ''): {
  readonly web?: string | undefined;
  readonly email?: string | undefined;
} {
  const withScheme = contact.replace(/(?<=^|\s)www\./, 'https://www.');
  const web = WEB_ADDRESS_IN_TEXT.exec(withScheme)?.[0];
  // A web address may hold an @ too.
  const email = EMAIL_ADDRESS.exec(withScheme.replace(WEB_ADDRESS_IN_TEXT, ' '))?.[0];
  return { web, email };
}
