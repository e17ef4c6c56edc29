import type { Bug } from './bug.js';
import { effectChunk, immutableHash, immutableList, immutableListAgain } from './collections.js';
import { monetComposition, monetEquals, monetListMap, purifyCaseOf } from './containers.js';
import { devalue, flat, queryString } from './formats.js';
import { bigDecimal, losslessJson } from './numerals.js';

export const BUGS: readonly Bug[] = [
  purifyCaseOf,
  monetListMap,
  monetEquals,
  monetComposition,
  immutableList,
  immutableListAgain,
  immutableHash,
  effectChunk,
  devalue,
  queryString,
  flat,
  bigDecimal,
  losslessJson,
];
