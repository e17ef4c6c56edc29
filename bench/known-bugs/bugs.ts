import type { Bug } from './bug.js';
import { effectChunk, immutableHash, immutableList, immutableListAgain } from './collections.js';
import { monetComposition, monetEquals, monetListMap, purifyCaseOf } from './containers.js';
import { devalue, devalueAgain, flat, queryString, queryStringAgain } from './formats.js';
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
  devalueAgain,
  queryString,
  queryStringAgain,
  flat,
  bigDecimal,
  losslessJson,
];
