// Makes a fresh clone ready to run: installs the dependencies if they are missing, and compiles the source.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// `npm ci` compiles too, through the `prepare` script.
const command = existsSync('node_modules/.package-lock.json') ? 'npm run --silent build' : 'npm ci --include=dev';
process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
