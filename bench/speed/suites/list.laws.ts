import { adt, isomorphism, t } from 'adtlaws';
import {
  type Church,
  churchCons,
  churchNil,
  cons,
  fold,
  fromChurch,
  match,
  nil,
  type Tagged,
  toChurch,
} from './list.js';

const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });

export const tagged = List.encoding<Tagged>('tagged', {
  constructors: { Nil: () => nil, Cons: cons },
  match: (xs, on) => match(xs, on.Cons, on.Nil),
  fold: (xs, on) => fold(xs, on.Cons, on.Nil()),
});

export const church = List.encoding<Church>('Church', {
  constructors: { Nil: () => churchNil, Cons: churchCons },
  fold: (xs, on) => xs(on.Cons, on.Nil()),
});

export const same = isomorphism('tagged ≅ Church', { left: tagged, right: church, to: toChurch, from: fromChurch });
