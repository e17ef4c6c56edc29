/** Groups the nodes of a graph into those that all reach each other, by Tarjan's method, as they are asked for. */
export class Cycles {
  private readonly groups = new Map<string, readonly string[]>();
  private readonly stack: string[] = [];

  constructor(private readonly successors: (node: string) => readonly string[]) {}

  /** The node, with all that it reaches and that reach it. */
  of(node: string): readonly string[] {
    this.visit(node);
    return this.groups.get(node) ?? [];
  }

  /** Gives the lowest place on the stack that the node reaches. */
  private visit(node: string): number {
    if (this.groups.has(node)) return Number.POSITIVE_INFINITY;
    const earlier = this.stack.indexOf(node);
    if (earlier >= 0) return earlier;
    const place = this.stack.push(node) - 1;
    let lowest = place;
    for (const next of this.successors(node)) lowest = Math.min(lowest, this.visit(next));
    if (lowest < place) return lowest;
    const group = this.stack.splice(place);
    for (const member of group) this.groups.set(member, group);
    return lowest;
  }
}
