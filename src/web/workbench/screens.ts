// The route table: every screen of the workbench, in the order of the menus.
import { loginScreen } from './access/login.js';
import type { WorkbenchScreen } from './context.js';
import { assetsScreen } from './frame/assets.js';
import { homeScreen } from './home/screen.js';
import { jobsScreen } from './jobs/screen.js';

export const WORKBENCH_SCREENS: readonly WorkbenchScreen[] = [
  // Cataloguing
  homeScreen,
  // Without a place in the menus
  loginScreen,
  assetsScreen,
  jobsScreen,
];
