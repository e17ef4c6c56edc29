// The public names. Everything else is free to change.

export * from './algebra/index.js';
export { defineConfig, type Settings } from './config.js';
export { type Adt, adt, type Encoding } from './law/adt.js';
export { adts } from './law/adts.js';
export { assume, equal } from './law/check.js';
export { crashChecks } from './law/crash-checks.js';
export { law } from './law/custom.js';
export { isomorphism, roundTrip } from './law/isomorphism.js';
export { type SmartConstructor, smartConstructor } from './law/smart-constructor.js';
export type { Suite } from './law/suite.js';
export { check } from './run/check.js';
export type { CheckedLaw, CheckOptions, CheckResult } from './run/check-types.js';
export { shapeOf } from './scaffold/shape-of.js';
export { t } from './schema/index.js';
export type { Infer, Shape, ShapeLike } from './shape/shape.js';
export type { Json } from './shape/t.js';
