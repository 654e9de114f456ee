import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FormField, FormRow, FormSection, Template } from '../../../../cataloguing/compose/form.js';
import type { EditorFinding, EditorPlace, RecordReview } from '../messages.js';
import type { Desk } from './desk.js';
import { FactControl } from './fact-control.js';
import { FactRows } from './fact-rows.js';
import { FindingNote } from './finding-note.js';
import { inPageLanguage, START, WORDS } from './start.js';

interface FormProps {
  readonly desk: Desk;
  readonly review: RecordReview | undefined;
  readonly onMend: (finding: EditorFinding) => void;
}

/** The record as facts. The profile's template says which there are. */
export function FormSide({ template, ...props }: FormProps & { template: Template }): JSX.Element {
  const variants = template.sections.find(({ fields }) => fields.some(({ marc }) => marc?.startsWith('4')));
  const withOffers = variants ?? template.sections[0];
  return (
    <>
      {template.sections.map((section) => (
        <Section key={section.label.en} section={section} {...props}>
          {section === withOffers && <Offers {...props} />}
        </Section>
      ))}
      <BeyondTheForm {...props} />
    </>
  );
}

/** What only the MARC side can change, but someone who works in the form should see. */
function BeyondTheForm({ review, onMend }: FormProps): JSX.Element {
  const related = review?.related ?? [];
  const findings = review?.findings.filter(({ formKey, line }) => formKey === undefined && line !== undefined) ?? [];
  return (
    <>
      <div class="fact-section" hidden={related.length === 0}>
        <h2>{WORDS.form.related}</h2>
        <ul class="plain">
          {related.map(({ label, name, id }) => (
            <li>
              <small>{label}</small> {id ? <a href={`/records/${id}`}>{name}</a> : name}
            </li>
          ))}
        </ul>
      </div>
      <div class="fact-section" hidden={findings.length === 0}>
        <h2>{WORDS.form.marcOnly}</h2>
        {findings.map((finding) => (
          <FindingNote finding={finding} onMend={onMend} isBrief />
        ))}
      </div>
    </>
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
        {section.fields.map((field) => (
          <Fact key={field.key} field={field} {...formProps} />
        ))}
      </div>
    </details>
  );
}

function Fact({ field, desk, review, onMend }: FormProps & { field: FormField }): JSX.Element {
  const { key } = field;
  const { facts, problems } = desk.current();
  const id = `fact-${key}`;
  const isHere = ({ formKey }: EditorPlace): boolean => formKey === key;
  const findings: EditorFinding[] = [
    ...problems
      .filter((problem) => problem.key === key)
      .map(({ message }) => ({ severity: 'violation' as const, message: inPageLanguage(message) })),
    ...(review?.findings.filter(isHere) ?? []),
  ];
  const marks = review?.privateMarks.filter(isHere) ?? [];
  const alwaysPrivate = START.privateKeys.includes(key);
  const value = facts[key];
  const write = (written: string | FormRow[], group?: string): void =>
    desk.edit({ facts: { ...desk.current().facts, [key]: written } }, group);
  const title = (
    <>
      {inPageLanguage(field.label)}
      {field.required && <span aria-hidden="true"> *</span>} <small>{field.marc}</small>{' '}
      {(alwaysPrivate || marks.length > 0) && (
        <span class="private-mark">{alwaysPrivate ? WORDS.privacy.whole : WORDS.privacy.partly}</span>
      )}
    </>
  );
  const reasons = alwaysPrivate ? [] : [...new Set(marks.map(({ why }) => why))];
  const isWide =
    field.control === 'list' ? field.columns.length > 1 || field.marc?.length === 3 : field.control === 'long-text';
  return (
    <div class={isWide ? 'fact wide' : 'fact'} data-fact={key} data-always-private={alwaysPrivate ? '' : undefined}>
      {field.control === 'list' ? (
        <fieldset aria-describedby={`${id}-help ${id}-notes`}>
          <legend>{title}</legend>
          <FactRows list={field} rows={Array.isArray(value) ? value : []} findings={findings} onChange={write} />
        </fieldset>
      ) : (
        <>
          <label for={id}>{title}</label>
          <FactControl
            input={field}
            value={typeof value === 'string' ? value : ''}
            onChange={(text) => write(text, key)}
            attributes={{
              id,
              'aria-describedby': `${id}-help ${id}-notes`,
              'aria-invalid': findings.some(({ severity }) => severity === 'violation'),
            }}
          />
        </>
      )}
      <p class="fact-help" id={`${id}-help`}>
        {inPageLanguage(field.help)}
      </p>
      <div class="fact-notes" id={`${id}-notes`}>
        {reasons.map((why) => (
          <p class="private-reason">{why}</p>
        ))}
        {findings.map((finding) => (
          <FindingNote finding={finding} onMend={onMend} isBrief />
        ))}
      </div>
    </div>
  );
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
