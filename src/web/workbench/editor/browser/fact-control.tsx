import type { JSX } from 'preact';
import type { FormInput } from '../../../../cataloguing/compose/form.js';
import { inPageLanguage } from './start.js';

interface FactControlProps {
  readonly input: FormInput;
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly attributes: {
    readonly id?: string;
    readonly placeholder?: string;
    readonly 'aria-label'?: string;
    readonly 'aria-describedby'?: string;
    readonly 'aria-invalid'?: boolean;
  };
}

export function FactControl({ input, value, onChange, attributes }: FactControlProps): JSX.Element {
  const shared = {
    ...attributes,
    value,
    'aria-required': input.required,
    onInput: (event: Event) => onChange((event.currentTarget as HTMLInputElement).value),
  };
  if (input.control === 'long-text') return <textarea {...shared} rows={1} />;
  if (input.control === 'text') return <input {...shared} type="text" autocomplete="off" spellcheck={false} />;
  const choices = input.choices ?? [];
  const isListed = value === '' || choices.some((choice) => choice.value === value);
  return (
    <select {...shared}>
      <option value="">{attributes.placeholder && `${attributes.placeholder}…`}</option>
      {choices.map((choice) => (
        <option value={choice.value}>{inPageLanguage(choice.label)}</option>
      ))}
      {!isListed && <option value={value}>{value}</option>}
    </select>
  );
}
