/** `12,345`. Intl would take longer to start than a whole report takes to write. */
export function figure(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}
