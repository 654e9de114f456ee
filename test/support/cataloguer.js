// node cataloguer.js DATASET NAME PAUSE: saves until its standard input ends, and prints a line for each answered save.
// Each batch adds a note to the record that all cataloguers share, and composes a record with the same note.
import { writeSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { openEdits } from '../../dist/cataloguing/edits/edits.js';
import { record } from './records.js';

const [dataset, name, milliseconds] = process.argv.slice(2);
const edits = openEdits(dataset);
let isWorking = true;
process.stdin.resume().on('end', () => {
  isWorking = false;
});

for (let count = 0; isWorking; count++) {
  const marker = `Zq${name}x${count}x`;
  const composed = record(`100 1# $a${marker}, Uku`);
  const [note] = record(`667 ## $a${marker}`).fields;
  let current = edits.get('xx/a');
  for (;;) {
    const shared = { ...current.record, fields: [...current.record.fields, note] };
    const changes = [{ record: composed }, { id: current.id, basedOn: current.version, record: shared }];
    const result = edits.save(changes, { by: { name, agency: 'XX' } });
    if (result.status === 'saved') {
      writeSync(1, `${marker} ${result.ids[0]}\n`);
      break;
    }
    current = result.stale[0].current;
  }
  await pause(Number(milliseconds));
}
edits.close();
