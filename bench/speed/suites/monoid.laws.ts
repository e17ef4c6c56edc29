import { monoidLaws, type Shape, t } from 'adtlaws';
import { merge, type Settings } from './monoid.js';

const shape: Shape<Settings> = t.map(t.string(), t.json());

export const settings = monoidLaws('settings', { shape, concat: merge, empty: new Map() });
