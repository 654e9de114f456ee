// Finds where in the form a part of the record is shown.
import type { FormFacts, FormField, FormRow, Template } from '../../../cataloguing/compose/form.js';
import type { Field, MarcRecord } from '../../../formats/marc/record.js';
import type { EditorPlace } from './messages.js';

export interface FilledForm {
  readonly template: Template | undefined;
  readonly facts: FormFacts;
}

export function formFieldsOf(template: Template | undefined): FormField[] {
  return template?.sections.flatMap(({ fields }) => fields) ?? [];
}

/** The form's fields for a selector such as `670` or `043 $c`: those for its subfield, or else all for its tag. */
function fieldsFor(template: Template | undefined, selector: string): FormField[] {
  const all = formFieldsOf(template);
  const ofTag = all.filter(({ marc }) => marc?.slice(0, 3) === selector.slice(0, 3));
  const ofSubfield = ofTag.filter(({ marc }) => marc === selector);
  if (ofTag.length > 0) return ofSubfield.length > 0 ? [...ofSubfield, ...ofTag.filter(isList)] : ofTag;
  // Coded dates have no input of their own: they follow from the heading's.
  return selector.startsWith('046') ? all.filter(({ marc }) => /^1\d\d \$d$/.test(marc ?? '')) : [];
}

function isList({ control }: FormField): boolean {
  return control === 'list';
}

export function placeOfMissingField(template: Template | undefined, selector: string): EditorPlace {
  const candidates = fieldsFor(template, selector);
  return { formKey: (candidates.find(isList) ?? candidates[0])?.key };
}

/** The input or the row that holds the field's text. `subfield` is an index. */
export function placeInForm({ template, facts }: FilledForm, field: Field, subfield?: number): EditorPlace {
  const own = subfield === undefined ? undefined : field.subfields?.[subfield];
  const candidates = fieldsFor(template, own ? `${field.tag} $${own.code}` : field.tag);
  const wholeText = field.subfields?.map(({ value }) => value).join(' ') ?? '';
  for (const text of own ? [own.value, wholeText] : [wholeText]) {
    for (const { key } of candidates) {
      const fact = facts[key] ?? '';
      if (typeof fact === 'string') {
        if (holdsRow(text, { fact })) return { formKey: key };
        continue;
      }
      // Of "Tamm, J." and "Tamm, J. K.", a field that holds both is the longer one's.
      const [longest] = fact.filter((row) => holdsRow(text, row)).sort((a, b) => lengthOf(b) - lengthOf(a));
      if (longest) return { formKey: key, row: fact.indexOf(longest) };
    }
  }
  return placeOfMissingField(template, own ? `${field.tag} $${own.code}` : field.tag);
}

/**
 * Pairs the record's lines with the form's inputs, the best pairs first. `lines` has the line of each field. An input
 * goes with a field of its own tag before one that only follows from it, as 046 does from the heading's dates.
 */
export function placesOfLines(form: FilledForm, { fields }: MarcRecord, lines: readonly number[]): EditorPlace[] {
  const inputs = formFieldsOf(form.template);
  const tagOf = (key: string | undefined): string | undefined =>
    inputs.find((input) => input.key === key)?.marc?.slice(0, 3);
  const ofOwnTag: EditorPlace[] = [];
  const following: EditorPlace[] = [];
  for (const [index, field] of fields.entries()) {
    for (const subfield of field.subfields?.keys() ?? []) {
      const place = { line: lines[index], ...placeInForm(form, field, subfield) };
      (tagOf(place.formKey) === field.tag ? ofOwnTag : following).push(place);
    }
  }
  // An input that is empty, or that shares its subfield with another, goes with the first field of its tag.
  const byTag = inputs.flatMap(({ key }) => {
    const line = lines[fields.findIndex(({ tag }) => tag === tagOf(key))];
    return line === undefined ? [] : [{ line, formKey: key }];
  });
  return [...ofOwnTag, ...byTag, ...following];
}

function valuesOf(row: FormRow): string[] {
  const columns = Object.entries(row).filter(([key]) => !key.startsWith('_'));
  return columns.map(([, value]) => value.trim()).filter(Boolean);
}

function lengthOf(row: FormRow): number {
  return valuesOf(row).join('').length;
}

function holdsRow(text: string, row: FormRow): boolean {
  const values = valuesOf(row);
  return values.length > 0 && values.every((value) => text.includes(value));
}
