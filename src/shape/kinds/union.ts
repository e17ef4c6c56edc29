import type { Guide } from '../../value/guide.js';
import type { Answer, Inspection, Misfit } from '../inspection.js';
import type { Binder, Kind, Source } from '../kind.js';
import type { Writer } from '../writer.js';
import { ChoiceKind, type Chosen } from './choice.js';

/** A value of any one of its members. */
export class UnionKind extends ChoiceKind {
  readonly family: string;
  override readonly weight = 0;
  override readonly guide: Guide | undefined = undefined;

  constructor(private readonly members: readonly Kind[]) {
    super(members.map((kind, label) => ({ label, kind })));
    this.family = `(${members.map((member) => member.family).join(' | ')})`;
    if (members.some((member) => member.guide)) this.guide = { pick: (value) => memberOf(members, value)?.guide };
  }

  /** A member may be an earlier part again, though it was not drawn for this union. */
  override draw(source: Source, size: number): Chosen {
    const { label, kind } = this.choose(source, size);
    return [label, source.draw(kind, size)];
  }

  override describe(recipe: Chosen, writer: Writer): string {
    return writer.write(this.optionOf(recipe).kind, recipe[1]);
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    let answer: Answer = false;
    let nearest: Misfit | undefined;
    for (const member of this.members) {
      const own = inspection ? inspection.part(member, value) : member.admits(value);
      if (own) return true;
      if (own === undefined) answer = undefined;
      // The reason that helps is that of the member with the value's type.
      else if (inspection && !nearest && member.admits(value)) nearest = inspection.misfit;
    }
    if (inspection) inspection.misfit = nearest ?? { path: '', value, reason: 'fits no member of the union' };
    return answer;
  }

  override rebuild(bind: Binder): Kind {
    return new UnionKind(this.members.map(bind));
  }
}

/** The member that a value looks like or, failing that, one whose values could look like anything, if that is clear. */
export function memberOf(members: readonly Kind[], value: unknown): Kind | undefined {
  const unknowable = members.filter((member) => member.admits(value) === undefined);
  const known = members.find((member) => member.admits(value));
  if (known || unknowable.length <= 1) return known ?? unknowable[0];
  if (unknowable.every(({ family }) => family === unknowable[0].family)) return unknowable[0];
  // Any other value can fall back on its structure, but a closure has none.
  return typeof value === 'function' ? unknowable.find((member) => member.guide) : undefined;
}
