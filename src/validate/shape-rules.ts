import type { LinkedEntity, LinkedRecord } from '../link/links.js';
import { entityIri } from '../model/iris.js';
import { KIND_TERMS, TERMS } from '../model/terms.js';
import { type Graph, iri, type Triple } from '../rdf/terms.js';
import type { Settings } from '../settings/pipeline.js';
import { locate } from './locate.js';
import { tagTest } from './record/places.js';
import type { ShapeFile } from './shape-file.js';

/** Runs the rules that are written in SHACL on one entity at a time. */
export function shapeRules(
  files: readonly ShapeFile[],
  { base, privacy, shapes: ownFiles }: Settings,
): (entity: LinkedEntity, graph: Graph) => ReturnType<typeof locate>[] {
  const withheldTags = privacy.withhold.map((place) =>
    tagTest(String(place).padStart(3, '0').slice(0, 3).toUpperCase()),
  );

  /** A shape that misses a value cannot know that it was kept out of the graph. */
  const isWithheld = (tag: string, { record, withheld }: LinkedRecord): boolean =>
    record.fields.some(
      (field, index) => field.tag === tag && (withheld.includes(index) || withheldTags.some((covers) => covers(tag))),
    );

  return (entity, graph) => {
    const neighbours = ownFiles.length > 0 ? neighbourTypes(entity, base) : [];
    const data = neighbours.length > 0 ? [...graph, ...neighbours] : graph;
    return files
      .flatMap((file) => file.check(data))
      .filter(({ focus }) => !neighbours.some(([other]) => other === focus))
      .map((fault) => locate(fault, entity, base))
      .filter(({ finding, linked }) => finding.result?.value?.startsWith('"') || !isWithheld(finding.field, linked));
  };
}

/** The classes of the entities that this one links to, so that `sh:class` sees what it would in a whole dump. */
function neighbourTypes(entity: LinkedEntity, base: string): Triple[] {
  return [...entity.identities, ...entity.records.flatMap(({ targets }) => Object.values(targets))]
    .filter(({ path }) => path !== entity.path)
    .map(({ path, kind }) => [iri(entityIri(base, path)), TERMS.type, KIND_TERMS[kind].type]);
}
