/**
 * A number with its noun, such as "1 rule" or "1,200 rules".
 * @internal
 */
export function counted(amount: number, noun: string): string {
  // Not toLocaleString, whose first call loads the locale data.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${amount === 1 ? '' : 's'}`;
}
