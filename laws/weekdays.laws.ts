// An enumeration is a type whose constructors have no fields. It is finite, so every value is checked.
import { adt, equal, isomorphism, law, t } from 'adtlaws';

const Weekday = adt('Weekday', { Mon: [], Tue: [], Wed: [], Thu: [], Fri: [], Sat: [], Sun: [] });

enum Day {
  Mon,
  Tue,
  Wed,
  Thu,
  Fri,
  Sat,
  Sun,
}

export const days = Weekday.encoding<Day>('enum', {
  constructors: {
    Mon: () => Day.Mon,
    Tue: () => Day.Tue,
    Wed: () => Day.Wed,
    Thu: () => Day.Thu,
    Fri: () => Day.Fri,
    Sat: () => Day.Sat,
    Sun: () => Day.Sun,
  },
  match: (day, on) => [on.Mon, on.Tue, on.Wed, on.Thu, on.Fri, on.Sat, on.Sun][day](),
});

// Date.prototype.getDay counts from Sunday.
export const numbered = isomorphism('Day ≅ getDay()', {
  left: days,
  right: t.int({ min: 0, max: 6 }),
  to: (day) => (day + 1) % 7,
  from: (n) => (n + 6) % 7,
  operations: { isWeekend: { left: (day) => day >= Day.Sat, right: (n) => n === 0 || n === 6 } },
});

const after = (day: Day, count: number): Day => (((day + count) % 7) + 7) % 7;

export const tomorrow = law('one day on is the next day', { day: days }, ({ day }) =>
  equal(after(day, 1), day === Day.Sun ? Day.Mon : day + 1),
);

export const thereAndBack = law('counting back undoes counting on', { day: days, count: t.int() }, ({ day, count }) =>
  equal(after(after(day, count), -count), day, days),
);
