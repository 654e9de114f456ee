import { render } from 'preact';
import { createDesk } from './desk.js';
import { RecordEditor } from './record-editor.js';
import { START } from './start.js';
import { guardUnsavedWork } from './unsaved-work.js';

const desk = createDesk(START.record);
const earlier = guardUnsavedWork(desk, START.record);
const root = document.getElementById('record-editor');
if (root) {
  root.replaceChildren();
  render(<RecordEditor desk={desk} earlier={earlier} />, root);
}
