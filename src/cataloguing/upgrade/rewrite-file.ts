// The form of a profile's `rewrites`. docs/upgrading-records.md explains the keys.
import * as z from 'zod';
import { readProfileFiles } from '../../mapping/profile/files.js';
import { readYaml, yamlError } from '../../platform/yaml-file.js';
import { checkConditionSchema, mendSourceSchema, ruleTagsSchema } from '../../quality/validate/rule-file.js';
import { readComposeSource } from '../compose/rules.js';
import { REWRITE_FUNCTIONS } from './functions/index.js';

const conditions = z.array(checkConditionSchema).default([]);

const rewriteSchema = z.strictObject({
  does: z.enum(['leave', 'rename', 'change', 'propose', 'finish']),
  section: z.coerce.string().default(''),
  en: z.string(),
  et: z.string().optional(),
  if: conditions,
  unless: conditions,
  in: ruleTagsSchema.optional(),
  mends: z.array(mendSourceSchema).default([]),
  findings: z.array(z.string()).default([]),
  compare: z.string().optional(),
  function: z.string().optional(),
  words: z.record(z.string(), z.string()).default({}),
  holdsBack: z.boolean().default(false),
  otherwise: z.boolean().default(false),
  example: z.string().optional(),
});

const fileSchema = z.object({ rewrites: z.record(z.string(), rewriteSchema.nullable()).default({}) });

/** A rewrite as a profile writes it, with its name and its file. */
export type RewriteSource = z.output<typeof rewriteSchema> & { readonly name: string; readonly file: string };

/** A profile's rewrites, in their order. A later file replaces one by its name, or turns it off with null. */
export function readRewrites(profileNameOrFile: string): RewriteSource[] {
  const byName = new Map<string, RewriteSource>();
  const { files } = readProfileFiles(profileNameOrFile);
  const composeFiles = files.filter(({ content }) => content.compose).map(({ file }) => file);
  let identityWords: RewriteSource['words'] | undefined;
  for (const { file, content } of files) {
    if (!content.rewrites) continue;
    identityWords ??= identityWordsIn(composeFiles);
    for (const [name, rewrite] of Object.entries(readYaml(file, fileSchema).rewrites)) {
      if (rewrite)
        byName.set(name, checkedFunction({ ...rewrite, words: { ...identityWords, ...rewrite.words }, name, file }));
      else byName.delete(name);
    }
  }
  return [...byName.values()];
}

/** An upgraded record words its identities as a composed one does, unless the rewrite has words of its own. */
function identityWordsIn(files: readonly string[]): RewriteSource['words'] {
  const { identities, patterns } = readComposeSource(files);
  const words = {
    real: identities?.real,
    pseudonym: identities?.pseudonym,
    mainNote: patterns?.several?.hubNote,
    otherNote: patterns?.several?.note,
  };
  return Object.fromEntries(Object.entries(words).flatMap(([key, text]) => (text === undefined ? [] : [[key, text]])));
}

function checkedFunction(source: RewriteSource): RewriteSource {
  if (source.function === undefined) return source;
  const functions: Readonly<Record<string, { readonly words?: readonly string[] }>> = REWRITE_FUNCTIONS[source.does];
  const place = ['rewrites', source.name, 'function'];
  if (!Object.hasOwn(functions, source.function)) {
    const names = Object.keys(functions).join(', ') || 'none';
    throw yamlError(source.file, place, `with "does: ${source.does}" the functions are: ${names}`);
  }
  const missing = functions[source.function]?.words?.filter((word) => source.words[word] === undefined) ?? [];
  if (missing.length > 0) throw yamlError(source.file, place, `give it these "words": ${missing.join(', ')}`);
  return source;
}
