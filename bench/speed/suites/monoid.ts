export type Settings = Map<string, unknown>;

/** The later value of a key wins. */
export const merge = (a: Settings, b: Settings): Settings => new Map([...a, ...b]);
