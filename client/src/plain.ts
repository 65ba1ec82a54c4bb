// Notifications and status items turn `[text](target)` into a link and `$(name)` into an icon.

/** Keeps text from the user's files as text. */
export function plain(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}
