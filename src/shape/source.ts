import { Sampler } from '../search/generate/sampler.js';
import type { Source as KindSource } from './kind.js';

/** @deprecated Use `Source` from kind.ts, or `Sampler`. */
export type Source = KindSource;
export const Source = Sampler;
