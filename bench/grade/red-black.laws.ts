import fc from 'fast-check';
import { redBlackContest } from '../trees/laws.js';
import { RedBlackTrees } from '../trees/red-black.js';

export const { suite } = redBlackContest(new RedBlackTrees(), fc.integer());
