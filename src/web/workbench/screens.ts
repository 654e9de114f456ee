// The route table: every screen of the workbench, in the order of the menus.
import { loginScreen } from './access/login.js';
import { accountsScreen } from './accounts/screen.js';
import { buildsScreen } from './builds/build-job.js';
import { checkScreen } from './check/screen.js';
import { conflictsScreen } from './conflicts/screen.js';
import type { WorkbenchScreen } from './context.js';
import { duplicatesScreen } from './duplicates/screen.js';
import { editorScreen } from './editor/screen.js';
import { filesScreen } from './files/screen.js';
import { assetsScreen } from './frame/assets.js';
import { historyScreen } from './history/screen.js';
import { homeScreen } from './home/screen.js';
import { jobsScreen } from './jobs/screen.js';
import { linksScreen } from './links/screen.js';
import { matchScreen } from './match/screen.js';
import { massMendsScreen } from './mends/screen.js';
import { publishScreen } from './publish/screen.js';
import { qualityScreen } from './quality/screen.js';
import { releasesScreen } from './releases/screen.js';
import { settingsScreen } from './settings/screen.js';
import { firstStartScreen } from './start/screen.js';
import { uploadsScreen } from './uploads/screen.js';

export const WORKBENCH_SCREENS: readonly WorkbenchScreen[] = [
  // Cataloguing
  homeScreen,
  editorScreen,
  qualityScreen,
  massMendsScreen,
  linksScreen,
  duplicatesScreen,
  conflictsScreen,
  historyScreen,
  publishScreen,
  // The dataset
  checkScreen,
  matchScreen,
  filesScreen,
  releasesScreen,
  settingsScreen,
  accountsScreen,
  // Without a place in the menus
  firstStartScreen,
  buildsScreen,
  uploadsScreen,
  loginScreen,
  assetsScreen,
  jobsScreen,
];
