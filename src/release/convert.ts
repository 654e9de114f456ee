import { RDF_FORMATS, type RdfFormatName } from '../rdf/formats/index.js';
import type { RunOptions } from './options.js';
import { ENTITIES, openRejections } from './run.js';
import { withScratchRun } from './scratch-run.js';
import { refuseEmpty, type Summary, summarize } from './summary.js';

/** Takes a result piece by piece, as `stream.pipeline` does. */
export type Sink = (chunks: AsyncIterable<string | Uint8Array> | Iterable<string>) => Promise<void>;

export interface ConvertOptions extends RunOptions {
  readonly format?: RdfFormatName | undefined;
  readonly write: Sink;
}

/** Turns records into RDF, linked and checked against the model's shapes. */
export function convert(options: ConvertOptions): Promise<Summary> {
  const format = options.format ?? 'ntriples';
  return withScratchRun(options, async (run, intake) => {
    const writer = await RDF_FORMATS[format].writer(run.plan.settings.base);
    const rejections = openRejections(run.state);
    let summary: Summary | undefined;
    async function* chunks(): AsyncGenerator<string | Uint8Array> {
      const unmapped = new Map<string, number>();
      let started = false;
      for await (const result of run.process('Converting', ENTITIES, { rdf: format })) {
        rejections.add(result.rejections);
        for (const [place, count] of result.unmapped) unmapped.set(place, (unmapped.get(place) ?? 0) + count);
        if (!result.rdf?.length) continue;
        const before = started ? writer.separator : writer.head;
        if (before) yield before;
        yield result.rdf;
        started = true;
      }
      summary = summarize(run, intake, unmapped, options.summary);
      refuseEmpty(run, summary);
      yield (started ? '' : writer.head) + writer.tail;
    }
    await options.write(chunks());
    if (!summary) throw new Error('`write` must read its chunks to their end.');
    return summary;
  });
}
