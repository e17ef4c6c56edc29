import fc from 'fast-check';
import { searchTreeContest } from '../trees/laws.js';
import { SearchTrees } from '../trees/search-tree.js';

export const { suite } = searchTreeContest(new SearchTrees(), fc.integer());
