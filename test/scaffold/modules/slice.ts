// Only its creators say which actions there are.
export const pin = (label: string) => ({ type: 'pin' as const, label });
export type Board = { labels: string[] };
export function pins(state: Board = { labels: [] }, action: { type: string; label?: string }): Board {
  return action.type === 'pin' ? { labels: state.labels.concat(action.label ?? []) } : state;
}
