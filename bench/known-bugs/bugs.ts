import type { Bug } from './bug.js';
import { effectChunk, immutableHash, immutableList, intervalCount } from './collections.js';
import { monetComposition, monetEquals, monetListMap, purifyCaseOf } from './containers.js';
import { deltaSurrogate, devalue, flat, queryString } from './formats.js';
import { bigDecimal, losslessJson, semverBigId } from './numerals.js';

export const BUGS: readonly Bug[] = [
  purifyCaseOf,
  monetListMap,
  monetEquals,
  monetComposition,
  immutableList,
  immutableHash,
  effectChunk,
  devalue,
  queryString,
  flat,
  bigDecimal,
  losslessJson,
  deltaSurrogate,
  semverBigId,
  intervalCount,
];
