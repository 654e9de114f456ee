import type { LinkedEntity } from '../link/links.js';
import { headingLabel } from '../marc/record.js';
import type { Finding } from '../model/finding.js';
import { packageFile } from '../package-files.js';
import { type Graph, termValue } from '../rdf/terms.js';
import type { Settings } from '../settings/pipeline.js';
import { locate } from './locate.js';
import { createRules, type RuleProfile, type Rules } from './rules.js';
import { loadShapeFile } from './shape-file.js';

export interface Validator extends Rules {
  /** What breaks the model's shapes. Any finding means that the entity is rejected. */
  model(entity: LinkedEntity, graph: Graph): Finding[];
}

export function createValidator(profile: RuleProfile, settings: Settings): Validator {
  const model = loadShapeFile(packageFile('shapes/model.ttl'));
  // `convert` needs no rules, and has no time to read them.
  let loaded: Rules | undefined;
  const rules = (): Rules => (loaded ??= createRules(profile, settings));
  return {
    model: (entity, graph) =>
      model.check(graph).map((fault) => {
        const { linked, field } = locate(fault, entity, settings.base);
        const { severity, message, value, result } = fault;
        const about = { record: linked.number, heading: headingLabel(linked.record), focus: termValue(fault.focus) };
        return { ...about, rule: 'model', severity, message, field, value, result };
      }),
    rules: (entity, graph, observations) => rules().rules(entity, graph, observations),
    finding: (observation, about) => rules().finding(observation, about),
  };
}
