// Whether a text can be a date in one of .NET's custom formats.

const NUMBERS = /^(?:d{1,2}|M{1,2}|y+|[Hhms]+|f+)$/;

/** Only the digits and what stands between them are compared. A part that is not understood matches anything. */
export function mayHaveFormat(text: string, format: string): boolean {
  // One letter is a standard format, which depends on the culture.
  if (format.length === 1) return true;
  const parts = (format.match(/([a-zA-Z])\1*|'[^']*'|\\?[^]/g) ?? []).map((part) =>
    NUMBERS.test(part) ? '\\d+' : /^[-. ]$/.test(part) ? `[${part}]` : '.*',
  );
  const source = parts
    .join('')
    .replace(/(?:\\d\+)+/g, '\\d+')
    .replace(/(?:\.\*)+/g, '.*');
  return text.length < 100 && (source.split('.*').length > 6 || new RegExp(`^${source}$`).test(text));
}
