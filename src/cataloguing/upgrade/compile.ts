// Turns a profile's rewrites into functions. The conditions, checks and mends are those of the cataloguing rules.
import { type DataField, type Field, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import { NO_ENTITY_LINKS, NO_RECORD_LINKS } from '../../mapping/graph/links.js';
import type { Mend } from '../../model/mend.js';
import { yamlError } from '../../platform/yaml-file.js';
import { compileCheck } from '../../quality/validate/record/checks.js';
import { codedDates } from '../../quality/validate/record/coded-dates.js';
import { compileConditions } from '../../quality/validate/record/conditions.js';
import { compileMends, type Mender } from '../../quality/validate/record/mends.js';
import type { Fault } from '../../quality/validate/record/record-test.js';
import { tagTest } from '../../quality/validate/record/selectors.js';
import type { RuleFile } from '../../quality/validate/rule-file.js';
import type { ProfileContext, RewriteContext } from './functions/context.js';
import { REWRITE_FUNCTIONS } from './functions/index.js';
import type { RewriteSource } from './rewrite-file.js';
import type { ProposedChange, RewriteLabel } from './types.js';

export interface CompiledRewrite {
  readonly source: RewriteSource;
  readonly label: RewriteLabel;
  applies(record: MarcRecord): boolean;
  rename(field: DataField, context: ProfileContext): DataField;
  mends(context: RewriteContext): Mend[];
  proposals(context: RewriteContext): ProposedChange[];
}

export function compileRewrite(source: RewriteSource, book: RuleFile): CompiledRewrite {
  const holds = compileApplicability(source);
  const isSelected = source.in === undefined ? undefined : tagTest(source.in);
  const faultsOf = compileFindings(source, book);
  const ruleMends = source.findings.map((rule) => compileMends(book.rules[rule]?.mends ?? []));
  const menders: Mender[] = [...ruleMends, ...source.mends.map((mend) => compileMends([mend]))];
  const name = source.function ?? '';

  function selectedFields(record: MarcRecord): DataField[] {
    return record.fields.filter(isDataField).filter((field) => isSelected?.(field.tag) && holds(record, field));
  }

  function applies(record: MarcRecord): boolean {
    return isSelected ? selectedFields(record).length > 0 : holds(record);
  }

  function writtenMends(record: MarcRecord): Mend[] {
    const places = isSelected ? selectedFields(record) : [undefined];
    return places.flatMap((field) => menders.map((mend) => mend(record, field))).filter((mend) => mend !== undefined);
  }

  /** A name must come out the same wherever it stands, so its conditions see only the field itself. */
  function rename(field: DataField, context: ProfileContext): DataField {
    const alone = { leader: '', fields: [field] };
    if (!holds(alone, field)) return field;
    let renamed = REWRITE_FUNCTIONS.rename[name]?.run(field, context) ?? field;
    for (const mend of menders) {
      const added = mend(alone, renamed)?.[0]?.add;
      if (added?.tag === field.tag && isDataField(added)) renamed = added;
    }
    return renamed;
  }

  function mends(context: RewriteContext): Mend[] {
    const { record } = context.own;
    if (!applies(record)) return [];
    const change = REWRITE_FUNCTIONS[source.does === 'finish' ? 'finish' : 'change'][name];
    if (change) return change.run(context, source.words);
    return [...faultsOf(context).flatMap(({ mend }) => (mend ? [mend] : [])), ...writtenMends(record)];
  }

  function proposals(context: RewriteContext): ProposedChange[] {
    const { id, record, heading } = context.own;
    if (!applies(record)) return [];
    const fields = selectedFields(record);
    const propose = REWRITE_FUNCTIONS.propose[name];
    if (propose) return propose.run(context, source.words, fields);
    if (source.findings.length > 0) {
      const uncertain = faultsOf(context).filter(({ mend }) => !mend);
      return uncertain.map((fault) => ({ fields: [fault.source ?? heading], mends: [] }));
    }
    const mend = writtenMends(record).flat();
    return [{ fields, mends: mend.length > 0 ? [{ id, mend }] : [] }];
  }

  const message = { en: source.en, et: source.et ?? source.en };
  const label = { rewrite: source.name, section: source.section, message };
  return { source, label, applies, rename, mends, proposals };
}

function compileApplicability(source: RewriteSource): (record: MarcRecord, within?: Field) => boolean {
  const required = compileConditions(source.if);
  const exceptions = source.unless.map((condition) => compileConditions([condition]));
  return (record, within) => required(record, within) && !exceptions.some((holds) => holds(record, within));
}

/** Runs the record checks of the rules under `findings`. Dates that are withheld are not shown to them. */
function compileFindings(source: RewriteSource, book: RuleFile): (context: RewriteContext) => Fault[] {
  const unknown = source.findings.find((rule) => !Object.hasOwn(book.rules, rule));
  if (unknown) throw yamlError(source.file, ['rewrites', source.name, 'findings'], `there is no rule "${unknown}"`);
  const checks = book.checks
    .filter(({ rule, compare }) => source.findings.includes(rule) && (!source.compare || compare === source.compare))
    .map(compileCheck);
  if (source.compare && checks.length === 0) {
    throw yamlError(source.file, ['rewrites', source.name, 'compare'], 'no rule under "findings" has this comparison');
  }
  return ({ own, lexicon, currentDates, withholdsDates }) => {
    if (checks.length === 0) return [];
    const record = withholdsDates ? withoutDates(own.record, own.heading) : own.record;
    const linked = { ...NO_RECORD_LINKS, path: own.id, agency: undefined, number: own.id, record };
    const context = {
      entity: { ...NO_ENTITY_LINKS, path: own.id, kind: own.facts.kind, records: [linked] as const },
      dates: lexicon.dates,
      words: lexicon,
      currentDates,
      coded: codedDates(record, lexicon.dates),
      references: () => own.facts.references,
    };
    return checks.flatMap((check) => check(record, context));
  };
}

function withoutDates(record: MarcRecord, heading: DataField): MarcRecord {
  const undated = { ...heading, subfields: heading.subfields.filter(({ code }) => code !== 'd') };
  return { ...record, fields: record.fields.map((field) => (field === heading ? undated : field)) };
}
