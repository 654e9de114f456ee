// A harvester that validates refuses a whole page for one record that breaks the MARCXML schema. Catalogues have such
// records, and the readers keep them as they are.
import { type DataField, isDataField, type MarcRecord } from '../../../formats/marc/record.js';

// The patterns of MARC21slim.xsd. None of them allows the fill character `|`.
const NOT_IN_LEADER = /[^\dA-Za-z ]/g;
const INDICATOR = /^[\da-z ]$/;
const SUBFIELD_CODE = /^[\dA-Za-z!"#$%&'()*+,\-./:;<=>?{}_^`~[\]\\]$/;

/** The record as the schema allows it. Almost every record stays the same. */
export function schemaValidRecord({ leader, fields }: MarcRecord): MarcRecord {
  const controlFields = fields.filter((field) => !isDataField(field));
  const dataFields = fields.filter(isDataField).map(validDataField);
  return {
    leader: leader.replace(NOT_IN_LEADER, ' '),
    fields: [...controlFields, ...dataFields.filter(({ subfields }) => subfields.length > 0)],
  };
}

function validDataField({ tag, ind1, ind2, subfields }: DataField): DataField {
  return {
    tag,
    ind1: INDICATOR.test(ind1) ? ind1 : ' ',
    ind2: INDICATOR.test(ind2) ? ind2 : ' ',
    subfields: subfields.filter(({ code }) => SUBFIELD_CODE.test(code)),
  };
}
