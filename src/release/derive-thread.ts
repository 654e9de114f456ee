import { writePart } from './derive.js';
import { answerCalls } from './threads.js';

answerCalls(writePart);
