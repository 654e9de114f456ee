// Writes the elements of an answer. Text is always escaped; only `parentElement` takes XML.
import { escapeXml } from '../../../formats/marc/writers/marcxml.js';

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** What XML 1.0 cannot hold in any form. A request's arguments may have such characters. */
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function textElement(name: string, text: string, attributes: Attributes = {}): string {
  return `${startTag(name, attributes)}${xmlText(text)}</${name}>\n`;
}

export function parentElement(name: string, children: readonly string[], attributes: Attributes = {}): string {
  return `${startTag(name, attributes)}\n${children.join('')}</${name}>\n`;
}

/** The attributes that tell a validator where the schema of a namespace is. */
export function schemaAttributes(namespace: string, schema: string): Record<string, string> {
  return { 'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance', 'xsi:schemaLocation': `${namespace} ${schema}` };
}

function startTag(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${xmlText(String(value))}"`).join('')}>`;
}

function xmlText(text: string): string {
  return escapeXml(text.replace(NOT_IN_XML, '\ufffd'));
}
