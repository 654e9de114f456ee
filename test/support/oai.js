import { localServer } from './server.js';

const PAGE_SIZE = 2;

export function oaiDocument(content, date = '2026-03-10T12:00:00Z') {
  return `<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>${date}</responseDate>${content}</OAI-PMH>`;
}

export function oaiError(code) {
  return oaiDocument(`<error code="${code}">No.</error>`);
}

function oaiRecord({ id, name = `Name ${id}`, datestamp = '2026-01-01T00:00:00Z', deleted }) {
  const header = `<identifier>oai:test:${id}</identifier><datestamp>${datestamp}</datestamp>`;
  if (deleted) return `<record><header status="deleted">${header}</header></record>`;
  return `<record><header>${header}</header><metadata><record xmlns="http://www.loc.gov/MARC21/slim">
<leader>00000nz  a2200000n  4500</leader><controlfield tag="001">${id}</controlfield>
<datafield tag="100" ind1="0" ind2=" "><subfield code="a">${name}</subfield></datafield></record></metadata></record>`;
}

/**
 * A strict OAI-PMH repository, whose `state` a test may change. Its tokens hold every character that needs escaping.
 * `misbehave(query, {offset, page})` may give another answer; `page(offset)` is the right one for an offset.
 */
export async function oaiServer(settings) {
  const state = { seconds: true, deletions: 'persistent', date: '2026-03-10T12:00:00Z', ...settings };

  function list(from, offset) {
    const records = state.records.filter(({ datestamp = '2026-01-01' }) => datestamp >= from);
    if (records.length === 0) return oaiDocument('<error code="noRecordsMatch"/>', state.date);
    const next = offset + PAGE_SIZE;
    const token = next < records.length ? `from=${from}&amp;a+b %2F õ=${next}` : '';
    const size = state.announced === null ? '' : ` completeListSize="${state.announced ?? records.length}"`;
    const body = records.slice(offset, next).map(oaiRecord).join('');
    const content = `<ListRecords>${body}<resumptionToken${size}>${token}</resumptionToken></ListRecords>`;
    return oaiDocument(content, offset === 0 ? state.date : '2030-01-01T00:00:00Z');
  }

  const server = await localServer(({ query }) => {
    const token = /^from=(.*)&a\+b %2F õ=(\d+)$/.exec(query.resumptionToken ?? '');
    const [from, offset] = token ? [token[1], Number(token[2])] : [query.from ?? '', 0];
    const odd = state.misbehave?.(query, { offset, page: (at) => list(from, at) });
    if (odd) return odd;
    if (query.verb === 'Identify') {
      const granularity = state.seconds ? 'YYYY-MM-DDThh:mm:ssZ' : 'YYYY-MM-DD';
      return oaiDocument(
        `<Identify><deletedRecord>${state.deletions}</deletedRecord><granularity>${granularity}</granularity></Identify>`,
      );
    }
    if (query.verb === 'ListMetadataFormats')
      return oaiDocument('<ListMetadataFormats><metadataPrefix>marc21xml</metadataPrefix></ListMetadataFormats>');
    if (query.resumptionToken !== undefined) {
      if (Object.keys(query).length > 2) return oaiError('badArgument');
      return token ? list(from, offset) : oaiError('badResumptionToken');
    }
    if (query.metadataPrefix !== 'marc21xml') return oaiError('cannotDisseminateFormat');
    return from.includes('T') && !state.seconds ? oaiError('badArgument') : list(from, 0);
  });
  return { ...server, state };
}
