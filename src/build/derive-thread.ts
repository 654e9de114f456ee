// The entry point of a thread that writes a part of a release.
import { answerCalls } from '../platform/threads.js';
import { doPartTask } from './release/part-tasks.js';

answerCalls(doPartTask);
