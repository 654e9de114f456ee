import type { Finding, Observation } from '../../model/finding.js';
import type { Fault } from './record/record-test.js';
import { tagTest } from './record/selectors.js';
import type { RecordCheck, RuleFile } from './rule-file.js';

/** The record that a finding is about. */
export type RecordLabel = Pick<Finding, 'record' | 'heading' | 'focus'>;

type MessageTemplate = Pick<RecordCheck, 'rule' | 'severity' | 'en' | 'et'>;

type Placeholder = 'field' | 'value' | 'detail';
const PLACEHOLDER = /\{(field|value|detail)\}/;

/** Makes findings in the words of the rule files. */
export interface Wording {
  ofFault(entry: MessageTemplate, fault: Fault, about: RecordLabel): Finding;
  ofObservation(observation: Observation, about: RecordLabel): Finding;
}

export function createWording({ rules, observations }: RuleFile): Wording {
  const entries = observations.map((entry) => ({
    entry,
    covers: entry.in ? tagTest(entry.in) : () => true,
    pattern: new RegExp(entry.matches ?? '', 'iu'),
  }));

  /** Each message cut at its placeholders, whose names stand at the odd indexes. */
  const partsByText = new Map<string, readonly string[]>();

  function fill(text: string, fault: Fault): string {
    let parts = partsByText.get(text);
    if (!parts) {
      parts = text.split(PLACEHOLDER);
      partsByText.set(text, parts);
    }
    return parts.map((part, index) => (index % 2 === 0 ? part : (fault[part as Placeholder] ?? ''))).join('');
  }

  function ofFault(
    { rule, severity, en, et = en }: MessageTemplate,
    fault: Fault,
    { record, heading, focus }: RecordLabel,
  ): Finding {
    return {
      record,
      heading,
      focus,
      rule,
      severity: severity ?? rules[rule]?.severity ?? 'violation',
      message: { en: fill(en, fault), et: fill(et, fault) },
      field: fault.field ?? '',
      value: fault.value ?? '',
      ...(fault.mend && { mend: fault.mend }),
    };
  }

  function ofObservation(observation: Observation, about: RecordLabel): Finding {
    const tag = observation.field?.slice(0, 3) ?? '';
    const match = entries.find(
      ({ entry, covers, pattern }) =>
        entry.observed === observation.check && covers(tag) && pattern.test(observation.value ?? ''),
    );
    if (!match) throw new Error(`No rule has words for the observation ${observation.check}`);
    return ofFault(match.entry, observation, about);
  }

  return { ofFault, ofObservation };
}
