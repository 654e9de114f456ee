// Reads the inputs of an upgrade into its database, and chooses the profile.
import type { RunPlan } from '../../build/options.js';
import { describeWarning } from '../../build/run/read-sources.js';
import { controlValue, headingLabel } from '../../formats/marc/record.js';
import type { ReadEvent, RejectedEvent } from '../../input/read/events.js';
import { readInputs } from '../../input/read/inputs.js';
import { detectProfile, ownProfileSigns } from '../../mapping/profile/detect.js';
import { UserError } from '../../platform/errors.js';
import type { UpgradeDatabase } from './database.js';

export interface LoadedInputs {
  readonly counts: Record<'read' | 'authorities' | 'otherRecords' | 'skipped' | 'rejected', number>;
  /** The profiles that were asked for, or that a record points to. A user's own come first. */
  readonly profiles: readonly string[];
}

const DELETION_NOTICE = 'it is a notice of a deletion, which a MARC file cannot hold';

export async function loadInputs(
  db: UpgradeDatabase,
  { sources, settings, say, progress }: RunPlan,
  onRejected: (event: RejectedEvent) => void,
): Promise<LoadedInputs> {
  const counts = { read: 0, authorities: 0, otherRecords: 0, skipped: 0, rejected: 0 };
  const ownSigns = ownProfileSigns(
    Object.fromEntries(settings.profiles.map((file) => [file, file])),
    settings.profiles,
  );
  const profiles = new Set<string>();

  function store(event: ReadEvent): void {
    const { file, position } = event.origin;
    const logLine = { rewrite: '', before: '', after: '', section: '' };
    if (event.type === 'record' || event.type === 'skipped') {
      const { record } = event;
      const label = {
        record: controlValue(record, '001')?.trim() ?? '',
        heading: headingLabel(record),
        file,
        position,
      };
      const id = db.add(label, record, event.type === 'record');
      if (event.type === 'skipped') db.addToLog(id, { ...logLine, action: 'left', message: event.reason });
      counts[event.type === 'record' ? 'authorities' : 'otherRecords']++;
      return;
    }
    const number = event.type === 'deletion' ? event.oai.identifier : event.number;
    const action = event.type === 'deletion' ? 'skipped' : 'rejected';
    const message = event.type === 'deletion' ? DELETION_NOTICE : event.reason;
    db.addToLog(db.add({ record: number ?? '', heading: '', file, position }), { ...logLine, action, message });
    counts[action]++;
    if (event.type === 'rejected') onRejected(event);
  }

  if (sources.length === 0) throw new UserError('Name the files to upgrade.');
  for (const source of sources) {
    if (!('path' in source))
      throw new UserError('upgrade reads files, not a harvest. Name them after the pipeline file.');
    const asked = source.profile ?? settings.profile;
    if (asked !== 'auto') profiles.add(asked);
    const { format, encoding } = source;
    const batches = readInputs([source.path], {
      format,
      encoding,
      onWarning: (warning) => say(describeWarning(warning)),
    });
    for await (const events of batches) {
      for (const event of events) {
        store(event);
        if (asked === 'auto' && event.type === 'record') profiles.add(detectProfile([event.record], ownSigns));
      }
      counts.read += events.length;
      progress('Reading', counts.read);
    }
  }
  const own = ownSigns.names.filter((name) => profiles.has(name));
  return { counts, profiles: [...new Set([...own, ...profiles])] };
}
