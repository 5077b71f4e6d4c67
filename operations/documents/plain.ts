/** Any data as a line of text, for what has no wording of its own. */
export function asPlainText(value: unknown, word: (code: string) => string = String): string {
  if (typeof value === 'boolean') return value ? 'sí' : 'no';
  if (value === null || value === undefined) return '—';
  if (Array.isArray(value)) return value.map((one) => asPlainText(one, word)).join('; ');
  if (typeof value !== 'object') return word(String(value));
  return Object.entries(value)
    .map(([field, one]) => `${field}: ${asPlainText(one, word)}`)
    .join(', ');
}
