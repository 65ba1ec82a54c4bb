// The parts of a full type name, and nearness between names.
import { distance } from 'fastest-levenshtein';

/** `Ns` of `Ns.Outer+Inner`; empty in the global namespace. */
export function namespaceOf(fullName: string): string {
  return fullName.slice(0, Math.max(0, fullName.lastIndexOf('.')));
}

/** `Outer+Inner` of `Ns.Outer+Inner`. */
export function localNameOf(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf('.') + 1);
}

/** `Inner` of `Ns.Outer+Inner`. */
export function simpleNameOf(fullName: string): string {
  return fullName.slice(Math.max(fullName.lastIndexOf('.'), fullName.lastIndexOf('+')) + 1);
}

export function qualify(namespace: string, localName: string): string {
  return namespace === '' ? localName : `${namespace}.${localName}`;
}

/** The candidate that a slip of the fingers would explain, if any. Case costs nothing. */
export function nearest<Candidate>(
  written: string,
  candidates: Iterable<Candidate>,
  nameOf: (candidate: Candidate) => string,
): Candidate | undefined {
  const wanted = written.toLowerCase();
  let best: Candidate | undefined;
  let bestDistance = Math.max(Math.min(2, wanted.length - 1), Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const name = nameOf(candidate).toLowerCase();
    if (Math.abs(name.length - wanted.length) >= bestDistance) continue;
    const edits = distance(wanted, name);
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** What is left of a name whichever naming policy has spelt it. */
export function withoutStyle(name: string): string {
  return (name.includes('_') || name.includes('-') ? name.replace(/[-_]/g, '') : name).toLowerCase();
}

/** A copy to keep. A slice holds on to the whole text that it was cut from, which would be one document for each keystroke. */
export function detached(text: string): string {
  // Joining makes a new string, and a slice of that holds on to no more than it.
  return ` ${text}`.slice(1);
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
