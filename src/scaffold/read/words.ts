// Names, taken apart into words and put together again.

/** `parseHTTPHeader` is `parse`, `http`, `header`. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{N}]+/gu) ?? []).map((word) => word.toLowerCase());
}

export function camelCase(...names: string[]): string {
  const words = names.flatMap(wordsOf);
  return words.map((word, index) => (index === 0 ? word : word[0].toUpperCase() + word.slice(1))).join('');
}
