import type { Lexicon } from '../../mapping/profile/lexicon.js';
import type { CompiledProfile } from '../../mapping/rules/compiled-profile.js';
import { UserError } from '../../platform/errors.js';
import { readYaml } from '../../platform/yaml-file.js';
import type { Bilingual } from './form.js';
import { type ComposeSource, composeFileSchema, type FormInputSource, type TemplateSource } from './schema.js';
import { type SierraPlace, sierraPlacesOf } from './sierra-places.js';

// Gathers the `compose` keys of a profile's files, and looks up the names by which they refer to each other.

export interface InputRule extends Omit<FormInputSource, 'columns' | 'matches'> {
  readonly key: string;
  readonly label: Bilingual;
  /** Empty for a column, a part of the heading, and an input that has no one place in the record. */
  readonly tag: string;
  readonly code: string;
  readonly columns: readonly InputRule[];
  readonly matches: RegExp | undefined;
}

export interface TemplateRule extends Pick<TemplateSource, 'help' | 'fields' | 'copied' | 'example'> {
  readonly id: string;
  readonly label: Bilingual;
  readonly tag: string;
  readonly ind1: string;
  readonly ind2: string;
  readonly fits: RegExp | undefined;
  readonly parts: readonly InputRule[];
  readonly variantParts: readonly InputRule[];
  readonly sharedParts: readonly InputRule[];
  readonly sections: readonly { label: Bilingual; folded?: boolean | undefined; inputs: readonly InputRule[] }[];
  /** The inputs of all the sections. */
  readonly inputs: readonly InputRule[];
}

export interface ComposeRules extends Omit<ComposeSource, 'templates' | 'inputs' | 'sections' | 'offer'> {
  readonly templates: readonly TemplateRule[];
  readonly lexicon: Lexicon;
  /** The profile's language, as a tag such as `et`. */
  readonly language: string;
  readonly sierraPlaces: readonly SierraPlace[];
}

/** How deep a later file reaches: it may change one key of one input, but replaces a label or a form as a whole. */
const MERGED_LEVELS = 3;

/** What a profile's files say under `compose`, each over the earlier ones. */
export function readComposeSource(files: readonly string[]): ComposeSource {
  const sources = files.map((file) => readYaml(file, composeFileSchema).compose ?? {});
  return sources.reduce((all, next) => overlaid(all, next, MERGED_LEVELS), {});
}

export function composeRules(profile: CompiledProfile): ComposeRules {
  const source = readComposeSource(profile.files);

  function mistake(message: string): UserError {
    return new UserError(`The profile ${profile.name}, under "compose": ${message}.`);
  }

  function entry<Entry extends { label?: Bilingual | undefined }>(
    group: string,
    entries: Record<string, Entry> | undefined,
    key: string,
  ): Entry & { label: Bilingual } {
    const found = entries?.[key];
    if (!found?.label) throw mistake(`"${group}" has no "${key}" with a label`);
    return { ...found, label: found.label };
  }

  function pattern(text: string | undefined): RegExp | undefined {
    try {
      return text === undefined ? undefined : new RegExp(text, 'u');
    } catch {
      throw mistake(`${text} is no regular expression`);
    }
  }

  function column(key: string): InputRule {
    const found = entry('inputs', source.inputs, key);
    const [, tag = '', code = ''] = /^(\d{3})? ?(?:\$(.))?$/.exec(found.marc ?? '') ?? [];
    return { ...found, key, tag, code, columns: [], matches: pattern(found.matches) };
  }

  function input(key: string): InputRule {
    return { ...column(key), columns: source.inputs?.[key]?.columns?.map(column) ?? [] };
  }

  function template(id: string): TemplateRule {
    const found = entry('templates', source.templates, id);
    if (!found.heading || !found.parts) throw mistake(`the template "${id}" needs "heading" and "parts"`);
    const sections = Object.entries(found.sections ?? {}).map(([name, keys]) => ({
      ...entry('sections', source.sections, name),
      inputs: keys.map(input),
    }));
    const heading = found.heading.replaceAll('#', ' ');
    return {
      ...found,
      id,
      tag: heading.slice(0, 3),
      ind1: heading.charAt(4),
      ind2: heading.charAt(5),
      fits: pattern(found.fits),
      parts: found.parts.map(input),
      variantParts: (found.variantParts ?? []).map(input),
      sharedParts: (found.sharedParts ?? []).map(input),
      sections,
      inputs: sections.flatMap(({ inputs }) => inputs),
    };
  }

  const templates = (source.offer ?? []).map(template);
  const sierraPlaces = sierraPlacesOf(profile.sierra);
  return { ...source, templates, sierraPlaces, lexicon: profile.lexicon, language: profile.conventions.language };
}

export function templateNamed(id: string, { templates }: ComposeRules): TemplateRule {
  const template = templates.find((each) => each.id === id);
  if (!template) throw new UserError(`The profile has no template "${id}".`);
  return template;
}

function overlaid<Value>(earlier: Value, later: Value, levels: number): Value {
  if (levels === 0 || !isTable(earlier) || !isTable(later)) return later;
  const changed = Object.entries(later).map(([key, value]) => [key, overlaid(earlier[key], value, levels - 1)]);
  return { ...earlier, ...Object.fromEntries(changed) };
}

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
