// Composing: finding a record, choosing a template, the editor, and hiding, deleting and merging.
import type { WorkbenchScreen } from '../context.js';
import { newRecordPage, savedRecordPage } from './editor-page.js';
import { MERGE_ROUTES } from './pages/merge.js';
import { recordSearchPage } from './pages/search.js';
import { templateChoicePage } from './pages/templates.js';
import { WITHDRAWAL_ROUTES } from './pages/withdrawal.js';
import { RECORD_PAGE_WORDS } from './pages/words.js';
import { RECORD_ROUTE } from './record-address.js';
import { EDITOR_REQUESTS } from './requests.js';

const { en, et } = RECORD_PAGE_WORDS;

export const editorScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/records', access: 'cataloguer', handle: recordSearchPage },
    { method: 'GET', path: '/records/new', access: 'cataloguer', handle: templateChoicePage },
    { method: 'GET', path: '/records/new/:template', access: 'cataloguer', handle: newRecordPage },
    { method: 'GET', path: RECORD_ROUTE, access: 'cataloguer', handle: savedRecordPage },
    ...WITHDRAWAL_ROUTES,
    ...MERGE_ROUTES,
    ...EDITOR_REQUESTS,
  ],
  menu: [
    { path: '/records', label: { en: en.search.menu, et: et.search.menu }, group: 'work' },
    { path: '/records/new', label: { en: en.templates.title, et: et.templates.title }, group: 'work' },
  ],
};
