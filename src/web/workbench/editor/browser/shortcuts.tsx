import type { JSX } from 'preact';
import { Dialog } from './dialog.js';
import { WORDS } from './start.js';

/** No Ctrl+Alt and no Option with a letter: Estonian and Mac keyboards type `$`, `|` and `õ` with those. */
const KEYS = {
  save: 'Ctrl+S',
  saveAndNext: 'Ctrl+Enter',
  undo: 'Ctrl+Z',
  redo: 'Ctrl+Shift+Z',
  switchSide: 'F2',
  preview: 'F4',
  nextRecord: 'Shift+F4',
  nextFinding: 'F8',
  previousFinding: 'Shift+F8',
  mend: 'F9',
  pseudonym: 'Shift+F2',
  relation: 'Shift+F3',
  upgrade: 'Shift+F9',
  help: 'F1',
} as const;

export type EditorCommand = keyof typeof KEYS;

const IS_MAC = navigator.platform.startsWith('Mac');

export function commandOfKey(event: KeyboardEvent): EditorCommand | undefined {
  if (event.altKey || event.isComposing || !event.key) return undefined;
  // On a Cyrillic keyboard a shortcut is the key in the Latin letter's place.
  const key = /^\p{sc=Cyrillic}$/u.test(event.key) ? event.code.replace('Key', '') : event.key;
  const modifiers = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.shiftKey ? 'Shift+' : ''}`;
  const pressed = modifiers + (key.length === 1 ? key.toUpperCase() : key);
  if (pressed === 'Ctrl+Y') return 'redo';
  return (Object.keys(KEYS) as EditorCommand[]).find((command) => KEYS[command] === pressed);
}

export function Shortcut({ command }: { command: EditorCommand }): JSX.Element {
  return <kbd>{IS_MAC ? KEYS[command].replace('Ctrl+', '⌘') : KEYS[command]}</kbd>;
}

export function ShortcutsDialog({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title={WORDS.keys.title} onClose={onClose}>
      <dl class="shortcuts">
        {(Object.keys(KEYS) as EditorCommand[]).map((command) => (
          <>
            <dt>
              <Shortcut command={command} />
            </dt>
            <dd>{WORDS.keys.commands[command]}</dd>
          </>
        ))}
      </dl>
      <p class="afterword quiet">{WORDS.keys.marc}</p>
    </Dialog>
  );
}
