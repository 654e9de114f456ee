// A plain OAI-PMH client, with an XML parser that Pealdis's own harvester does not use.
import { SaxesParser } from 'saxes';
import { afterAll } from 'vitest';
import { serve } from '../../src/web/site/serve.js';

const services = [];
afterAll(() => Promise.all(services.splice(0).map((service) => service.close())));

/** Serves a dataset until the test file ends, and returns the address of its repository. */
export async function startRepository(dataset) {
  const service = await serve(dataset, { port: 0, host: '127.0.0.1' });
  services.push(service);
  return `${service.url}oai`;
}

/** The elements of a well-formed document in their order, each as `{name, uri, attributes, text, children}`. */
function elementsOf(xml) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ local, uri, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value]));
    const element = { name: local, uri, attributes: values, text: '', children: [] };
    open.at(-1)?.children.push(element);
    elements.push(element);
    open.push(element);
  });
  parser.on('text', (text) => {
    if (open.length > 0) open.at(-1).text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return elements;
}

export async function ask(repository, parameters, method = 'GET') {
  const form = new URLSearchParams(parameters);
  const response = await (method === 'GET'
    ? fetch(`${repository}?${form}`)
    : fetch(repository, { method, body: form }));
  const xml = await response.text();
  const elements = elementsOf(xml);
  const all = (name) => elements.filter((element) => element.name === name);
  const texts = (name, among = elements) => among.filter((each) => each.name === name).map(({ text }) => text);
  const headers = all('header').map(({ attributes, children }) => ({
    number: texts('identifier', children)[0].split('/').at(-1),
    identifier: texts('identifier', children)[0],
    datestamp: texts('datestamp', children)[0],
    sets: texts('setSpec', children),
    deleted: attributes.status === 'deleted',
  }));
  return { response, xml, all, texts, headers, error: all('error')[0]?.attributes.code };
}

/** The headers of a whole list. `betweenPages` runs before each page but the first. */
export async function listHeaders(repository, parameters = {}, betweenPages = () => {}) {
  const verb = 'ListIdentifiers';
  let page = await ask(repository, { verb, metadataPrefix: 'marc21', ...parameters });
  const headers = [...page.headers];
  while (page.texts('resumptionToken')[0]) {
    await betweenPages();
    page = await ask(repository, { verb, resumptionToken: page.texts('resumptionToken')[0] });
    headers.push(...page.headers);
  }
  return headers;
}
