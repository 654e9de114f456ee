import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FormField, FormSection, Template } from '../../../../cataloguing/compose/form.js';
import { Fact, FactNotes, type FormProps, isWideFact } from './fact.js';
import { FindingNote } from './finding-note.js';
import { RelatedNames } from './related-names.js';
import { inPageLanguage, WORDS } from './start.js';

interface FormSideProps extends FormProps {
  readonly template: Template;
  readonly onRelate: () => void;
}

/** The record as facts. The profile's template says which there are. */
export function FormSide({ template, onRelate, ...props }: FormSideProps): JSX.Element {
  const variants = template.sections.find(({ fields }) =>
    fields.some((field) => isList(field) && field.marc?.startsWith('4')),
  );
  const withOffers = variants ?? template.sections[0];
  return (
    <>
      {template.sections.map((section) => (
        <Section key={section.label.en} section={section} {...props}>
          {section === withOffers && <Offers {...props} />}
        </Section>
      ))}
      <RelatedNames onRelate={onRelate} {...props} />
      <BeyondTheForm {...props} />
    </>
  );
}

/** What only the MARC side can change, but someone who works in the form should see. */
function BeyondTheForm({ review, onMend }: FormProps): JSX.Element {
  const findings = review?.findings.filter(({ formKey }) => formKey === undefined) ?? [];
  return (
    <div class="fact-section" hidden={findings.length === 0}>
      <h2>{WORDS.form.marcOnly}</h2>
      {findings.map((finding) => (
        <FindingNote finding={finding} onMend={onMend} isBrief />
      ))}
    </div>
  );
}

function Section(props: FormProps & { section: FormSection; children: ComponentChildren }): JSX.Element {
  const { section, children, ...formProps } = props;
  const { facts } = props.desk.current();
  const hasContent = section.fields.some(
    ({ key }) => (facts[key]?.length ?? 0) > 0 || props.review?.findings.some(({ formKey }) => formKey === key),
  );
  // It does not fold again when its last value is erased, under the cursor.
  const isOpen = useRef(!section.folded);
  isOpen.current ||= hasContent;
  return (
    <details class="fact-section" open={isOpen.current}>
      <summary tabIndex={section.folded ? 0 : -1}>{inPageLanguage(section.label)}</summary>
      <div class="facts">
        {children}
        {rowsOf(section.fields).map((fields) => (
          <>
            {fields.map((field) => (
              <Fact key={field.key} field={field} {...formProps} />
            ))}
            {fields.map((field) => (
              <FactNotes key={`${field.key} notes`} field={field} {...formProps} />
            ))}
          </>
        ))}
      </div>
    </details>
  );
}

/** Short fields that follow each other stand side by side, and their notes under them all, where there is room. */
function rowsOf(fields: readonly FormField[]): FormField[][] {
  const rows: FormField[][] = [];
  for (const field of fields) {
    const row = rows.at(-1);
    const fits = row && ![...row, field].some(isWideFact) && row.every((each) => isList(each) === isList(field));
    if (fits) row.push(field);
    else rows.push([field]);
  }
  return rows;
}

function isList({ control }: FormField): boolean {
  return control === 'list';
}

/** The variant names that follow from the heading. Each is a tick away. */
function Offers({ desk, review }: FormProps): JSX.Element | null {
  if (!review?.offers.length) return null;
  async function toggle(name: string): Promise<void> {
    if (!(await desk.settle())) return;
    const offer = desk.review()?.offers.find((each) => each.name === name);
    if (offer) desk.edit({ text: offer.toggledText });
  }
  return (
    <fieldset class="fact wide offers">
      <legend>{WORDS.form.offers}</legend>
      {review.offers.map(({ name, label, taken }, index) => (
        <label key={index}>
          <input type="checkbox" checked={taken} onChange={() => toggle(name)} /> {name} <small>{label}</small>
        </label>
      ))}
    </fieldset>
  );
}
