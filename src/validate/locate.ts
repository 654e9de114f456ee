import type { LinkedEntity, LinkedRecord } from '../link/links.js';
import { isDataField } from '../marc/record.js';
import { recordIri } from '../model/iris.js';
import { comparisonKey } from '../names/keys.js';
import { iri } from '../rdf/terms.js';
import type { ShapeFault } from './shape-file.js';

/** The record and the field in which a cataloguer will find what a shape found in the graph. */
export function locate(fault: ShapeFault, entity: LinkedEntity, base: string): { linked: LinkedRecord; field: string } {
  const own = entity.records.find(({ path }) => iri(recordIri(base, path)) === fault.focus);
  const wanted = comparisonKey(fault.value);
  if (wanted && fault.tags.length > 0) {
    for (const linked of own ? [own] : entity.records) {
      for (const field of linked.record.fields) {
        if (!isDataField(field) || !fault.tags.includes(field.tag)) continue;
        const text = field.subfields.map(({ value }) => value).join(' ');
        if (comparisonKey(text).includes(wanted)) return { linked, field: field.tag };
      }
    }
  }
  return { linked: own ?? entity.records[0], field: fault.tags[0] ?? fault.path };
}
