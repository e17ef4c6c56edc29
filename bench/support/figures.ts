// Summing up measurements, and writing them as Markdown.

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

export function commonest(texts: readonly string[]): string | undefined {
  const times = (text: string): number => texts.filter((other) => other === text).length;
  return texts.toSorted((a, b) => times(b) - times(a))[0];
}

/** A number with thousands marked, or a dash for the mean of nothing. */
export function figure(value: number, decimals = 0): string {
  if (Number.isNaN(value)) return '–';
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

const LONGEST_CODE = 110;

/** Text as code inside a table cell. */
export function code(text: string | undefined): string {
  if (text === undefined) return '–';
  const short = text.length > LONGEST_CODE ? `${text.slice(0, LONGEST_CODE)}…` : text;
  const escaped = short.replaceAll('|', '\\|').replace(/\s+/g, ' ');
  return escaped.includes('`') ? `\`\`\` ${escaped} \`\`\`` : `\`${escaped}\``;
}

export function verdict(isMet: boolean): string {
  return isMet ? 'met' : '**missed**';
}

export type Row = readonly (string | number)[];

export function table(head: readonly string[], rows: readonly Row[]): string {
  const line = (cells: Row): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}
