import type { WorkbenchContext } from '../../context.js';
import { EDITOR_WORDS_EN, type EditorWords } from './en.js';
import { EDITOR_WORDS_ET } from './et.js';

export function editorWords(c: WorkbenchContext): EditorWords {
  return c.var.language === 'et' ? EDITOR_WORDS_ET : EDITOR_WORDS_EN;
}
