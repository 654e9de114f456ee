import { type DataField, subfieldValue } from '../../../marc/record.js';
import { TERMS } from '../../../model/terms.js';
import { accessPoint, creatorField, hasSubdivision, kindOf, statesPeriod } from '../../../names/heading.js';
import { entityIri } from '../../../rdf/iris.js';
import { interned, iri, literal, type Term } from '../../../rdf/terms.js';
import { remembered } from '../../../remembered.js';
import { isMarkedPseudonym } from '../../heading-forms.js';
import { type MappingFunction, observe, type Reading, type Statement, say } from '../reading.js';
import { statedPeriod } from './dates.js';
import { NAME_SUBFIELDS } from './names.js';

/** A 5XX. What it says of identities with records comes from linking, which sees both ends. */
export const reference: MappingFunction = {
  takes: 'field',
  reads: `${NAME_SUBFIELDS}iw04`,
  ownProperty: true,
  read(_, reading) {
    const { field, view, index } = reading;
    const target = view.targets[index];
    const named = kindOf(field);
    if (!named || hasSubdivision(field)) return;
    const { relation, properties, designation, unknown } = view.lexicon.relationship(
      field,
      view,
      target?.kind ?? named,
    );
    if (unknown) observe(reading, 'unknown-relationship', unknown);
    if (target && relation !== 'related') return;
    for (const property of relation === 'same-person' ? [markedIdentity(reading) ?? properties].flat() : properties) {
      const statement = sayTarget(reading, property, accessPoint(field, view.lexicon));
      if (statement && designation) statement.designation = literal(designation, view.language);
      if (statement && statesPeriod(field)) statement.period = statedPeriod(reading);
    }
  },
};

/** The name in a name-title heading. Its properties are those of the relationship `creator`. */
export const creator: MappingFunction = {
  takes: 'field',
  reads: 'tk',
  ownProperty: true,
  read(_, reading) {
    const { field, view, index } = reading;
    const name = creatorField(field);
    const kind = name && (view.targets[index]?.kind ?? kindOf(name));
    if (!name || !kind) return;
    const stated = { ...name, subfields: [{ code: 'i', value: 'creator' }] };
    for (const property of view.lexicon.relationship(stated, view, kind).properties) {
      sayTarget(reading, property, accessPoint(name, view.lexicon));
    }
  },
};

/** Between two names of one person, a pseudonym mark on one side gives the direction, unless the scripts differ too. */
function markedIdentity({ field, view: { heading, lexicon } }: Reading): Term | undefined {
  const marked = isMarkedPseudonym(field, lexicon);
  const isLatin = (name: DataField): boolean => /\p{Script=Latin}/u.test(subfieldValue(name, 'a') ?? '');
  if (marked === isMarkedPseudonym(heading, lexicon) || isLatin(field) !== isLatin(heading)) return undefined;
  return marked ? TERMS.alternateIdentity : TERMS.realIdentity;
}

/** A target without a record keeps its name as a literal. */
function sayTarget(reading: Reading, property: Term, name: string): Statement | undefined {
  const target = reading.view.targets[reading.index];
  if (target) return say(reading, iri(entityIri(reading.view.base, target.path)), property);
  return name === '' ? undefined : say(reading, literal(name), literalTwin(property));
}

const literalTwin = remembered((property): Term => {
  return property === TERMS.otherIdentity
    ? TERMS.otherIdentityName
    : interned(property.replace('/object/', '/datatype/'));
});
