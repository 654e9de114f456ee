import type { LinkedEntity, LinkedRecord } from '../link/links.js';
import { headingLabel, type MarcRecord } from '../marc/record.js';
import type { Conventions } from '../model/conventions.js';
import type { Finding, Observation, Severity } from '../model/finding.js';
import { entityIri, recordIri } from '../model/iris.js';
import { KIND_TERMS, TERMS } from '../model/terms.js';
import { dateReader } from '../names/dates/reader.js';
import type { RecordStanding } from '../profile/facts.js';
import { type Graph, iri, type Triple, termValue } from '../rdf/terms.js';
import type { Settings } from '../settings/pipeline.js';
import { locate } from './locate.js';
import { compileCheck } from './record/checks.js';
import type { Fault, RecordContext } from './record/comparisons.js';
import { compileAll } from './record/conditions.js';
import { tagTest } from './record/places.js';
import { loadRulebook } from './rulebook.js';

export interface RuleProfile {
  readonly lineage: readonly string[];
  readonly conventions: Pick<Conventions, 'dateWords'>;
  standing(record: MarcRecord): RecordStanding;
}

/** The record that a finding is about: its 001 and its heading. */
export type About = Pick<Finding, 'record' | 'heading' | 'focus'>;

export interface Rules {
  /** `observations` are those from mapping, one list for each of the entity's records. */
  rules(entity: LinkedEntity, graph: Graph, observations: readonly (readonly Observation[])[]): Finding[];
  /** Undefined if the observation's rule is turned off. */
  finding(observation: Observation, about: About): Finding | undefined;
}

interface Wording {
  readonly rule: string;
  readonly severity?: Severity | undefined;
  readonly en: string;
  readonly et?: string | undefined;
}

export function createRules(profile: RuleProfile, settings: Settings): Rules {
  const book = loadRulebook(profile.lineage, settings.shapes);
  const chosen = new Map(Object.entries(settings.rules).filter(([rule]) => !book.rules[rule]?.fixed));
  const checks = book.checks
    .filter(({ rule }) => chosen.get(rule) !== 'off')
    .map((check) => ({ check, faults: compileCheck(check) }));
  const wordings = book.observations.map((wording) => ({ wording, wanted: tagTest(wording.in ?? 'XXX') }));
  const isLegacy = book.legacy ? compileAll(book.legacy.if) : () => false;
  const withheld = settings.privacy.withhold.map((place) =>
    tagTest(String(place).padStart(3, '0').slice(0, 3).toUpperCase()),
  );
  const dates = dateReader(profile.conventions.dateWords);

  function references(record: MarcRecord): ReturnType<RecordContext['references']> {
    const standing = profile.standing(record);
    return standing.status === 'public' ? standing.facts.references : [];
  }

  /** The finding as the pipeline grades it, or as a hint if it is about a legacy record. */
  function graded(finding: Finding, record?: MarcRecord): Finding[] {
    const severity = chosen.get(finding.rule) ?? finding.severity;
    if (severity === 'off') return [];
    if (!record || !book.legacy || !book.rules[finding.rule]?.hintOnLegacy || !isLegacy(record)) {
      return [{ ...finding, severity }];
    }
    const { en, et = en } = book.legacy;
    const message = { en: `${en} ${finding.message.en}`, et: `${et} ${finding.message.et}` };
    return [{ ...finding, severity: 'info', message }];
  }

  function worded({ rule, severity, en, et = en }: Wording, fault: Fault, about: About): Finding {
    const fill = (text: string): string =>
      text.replace(/\{(field|value|detail)\}/g, (_, key: keyof Fault) => fault[key] ?? '');
    return {
      ...about,
      rule,
      severity: severity ?? book.rules[rule]?.severity ?? 'violation',
      message: { en: fill(en), et: fill(et) },
      field: fault.field ?? '',
      value: fault.value ?? '',
    };
  }

  function observed(observation: Observation, about: About, record?: MarcRecord): Finding[] {
    const tag = observation.field?.slice(0, 3) ?? '';
    const match = wordings.find(
      ({ wording, wanted }) => wording.observed === observation.check && (!wording.in || wanted(tag)),
    );
    if (!match) throw new Error(`No rule words the observation ${observation.check}`);
    return graded(worded(match.wording, observation, about), record);
  }

  function aboutRecord({ number, record, path }: LinkedRecord): About {
    return { record: number, heading: headingLabel(record), focus: recordIri(settings.base, path) };
  }

  /** A shape cannot judge a field that was kept out of the graph. */
  function isWithheld(tag: string, { record, withheld: indexes }: LinkedRecord): boolean {
    return withheld.some((matches) => matches(tag)) || indexes.some((index) => record.fields[index]?.tag === tag);
  }

  function rules(entity: LinkedEntity, graph: Graph, observations: readonly (readonly Observation[])[]): Finding[] {
    const findings: Finding[] = [];
    const context = { entity, dates, references };
    for (const [index, linked] of entity.records.entries()) {
      const { record } = linked;
      for (const { check, faults } of checks) {
        for (const fault of faults(record, context))
          findings.push(...graded(worded(check, fault, aboutRecord(linked)), record));
      }
      for (const observation of [...(observations[index] ?? []), ...linked.observations]) {
        findings.push(...observed(observation, aboutRecord(linked), record));
      }
    }
    const fromRecords = findings.slice();
    const neighbours = settings.shapes.length > 0 ? neighbourTypes(entity, settings.base) : [];
    const data = neighbours.length > 0 ? [...graph, ...neighbours] : graph;
    for (const fault of book.shapes.flatMap((file) => file.check(data))) {
      if (!graph.some(([subject]) => subject === fault.focus) && data.some(([subject]) => subject === fault.focus))
        continue;
      const { linked, field } = locate(fault, entity, settings.base);
      const { rule, severity, message, value, result } = fault;
      const known = fromRecords.some((other) => other.rule === rule && other.field.startsWith(field));
      if (known || (fault.tags.length > 0 && isWithheld(field, linked))) continue;
      const about = { ...aboutRecord(linked), focus: termValue(fault.focus) };
      findings.push(...graded({ ...about, rule, severity, message, field, value, result }, linked.record));
    }
    return findings;
  }

  return { rules, finding: (observation, about) => observed(observation, about)[0] };
}

/** The classes of the entities that this one links to, so that `sh:class` sees what it would in a whole dump. */
function neighbourTypes(entity: LinkedEntity, base: string): Triple[] {
  return [...entity.identities, ...entity.records.flatMap(({ targets }) => Object.values(targets))]
    .filter(({ path }) => path !== entity.path)
    .map(({ path, kind }) => [iri(entityIri(base, path)), TERMS.type, KIND_TERMS[kind].type]);
}
