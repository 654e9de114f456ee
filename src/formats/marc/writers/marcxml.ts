import { isDataField, type MarcRecord } from '../record.js';

export const MARCXML_NAMESPACE = 'http://www.loc.gov/MARC21/slim';
export const MARCXML_HEAD = `<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="${MARCXML_NAMESPACE}">\n`;
export const MARCXML_TAIL = '</collection>\n';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function marcxmlRecord(record: MarcRecord): string {
  return `<record>\n${marcxmlFields(record)}</record>\n`;
}

/** The content of a `record` element: the leader and the fields. */
export function marcxmlFields(record: MarcRecord): string {
  let xml = `  <leader>${escapeXml(record.leader)}</leader>\n`;
  for (const field of record.fields) {
    const tag = escapeXml(field.tag);
    if (isDataField(field)) {
      xml += `  <datafield tag="${tag}" ind1="${escapeXml(field.ind1)}" ind2="${escapeXml(field.ind2)}">\n`;
      for (const { code, value } of field.subfields) {
        xml += `    <subfield code="${escapeXml(code)}">${escapeXml(value)}</subfield>\n`;
      }
      xml += '  </datafield>\n';
    } else {
      xml += `  <controlfield tag="${tag}">${escapeXml(field.value)}</controlfield>\n`;
    }
  }
  return xml;
}

export function escapeXml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (sign) => ESCAPES[sign] ?? sign) : text;
}
