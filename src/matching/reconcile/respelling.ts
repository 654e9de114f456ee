import { packageFile } from '../../platform/package-files.js';
import { parseYaml } from '../../platform/yaml-file.js';

interface Respellings {
  readonly when: string;
  readonly replace: readonly (readonly [pattern: string, replacement: string])[];
}

let respellings: Respellings | undefined;

/** A lower-case surname of Slavic origin as English writes it: `tšehhov` gives `chekhov`. Any other stays as it is. */
export function englishSpelling(surname: string): string {
  respellings ??= parseYaml(packageFile('mappings/matching/respellings.yaml')) as Respellings;
  let spelling = surname.normalize('NFC');
  if (!new RegExp(respellings.when, 'u').test(spelling)) return surname;
  for (const [pattern, replacement] of respellings.replace) {
    spelling = spelling.replace(new RegExp(pattern, 'gu'), replacement);
  }
  return spelling;
}
