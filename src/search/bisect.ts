/**
 * Narrows to an edge between two positions, given in either order, and gives the last position on the side of `inside`.
 * Neither end is asked about. Whatever `isInside` yields is passed on, so it can have a case run to find its answer.
 */
export function* bisect<Y, N>(
  inside: bigint,
  outside: bigint,
  isInside: (position: bigint) => boolean | Generator<Y, boolean, N>,
): Generator<Y, bigint, N> {
  let [near, far] = [inside, outside];
  while (far - near > 1n || near - far > 1n) {
    const middle = (near + far) / 2n;
    const answer = isInside(middle);
    if (typeof answer === 'boolean' ? answer : yield* answer) near = middle;
    else far = middle;
  }
  return near;
}

/** The last distance from 0 to `room` that is inside, given that 0 is. It tries ever longer strides, and then bisects. */
export function findEdge(room: bigint, isInside: (distance: bigint) => boolean): bigint {
  let near = 0n;
  while (near < room) {
    const far = near === 0n ? 1n : 8n * near < room ? 8n * near : room;
    if (!isInside(far)) return bisect<never, never>(near, far, isInside).next().value;
    near = far;
  }
  return near;
}
