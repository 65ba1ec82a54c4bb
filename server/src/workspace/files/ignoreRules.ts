// The rules of the .gitignore files above a folder.
import ignore, { type Ignore } from 'ignore';

export interface IgnoreRule {
  readonly line: string;
  /** Text that every path which it matches has, in lower case. */
  readonly clue: string;
  compiled?: Ignore;
}

/** `prefix` is the file's folder, relative to where the listing starts, with a slash at the end. */
export function rulesIn(text: string, prefix: string): IgnoreRule[] {
  return text
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .map((line) => ({ line: prefix === '' ? line : movedInto(prefix, line), clue: clueOf(line) }));
}

/**
 * A test for the paths of some entries of a folder. The rules of all levels are one list, so that a deeper `!` overrules
 * the files above it, as in git. Visual Studio's file has hundreds, and only those whose clue is at hand are compiled.
 */
export function ignoring(
  rules: readonly IgnoreRule[],
  prefix: string,
  names: readonly string[],
  ignoreCase: boolean,
): (path: string) => boolean {
  const text = (prefix + names.join('/')).toLowerCase();
  const options = { allowRelativePaths: true, ignoreCase };
  const apt = ignore(options).add(
    rules.filter(({ clue }) => text.includes(clue)).map((rule) => (rule.compiled ??= ignore(options).add([rule.line]))),
  );
  return (path) => apt.ignores(path);
}

function clueOf(line: string): string {
  const [plain] = line
    .replace(/^!/, '')
    .toLowerCase()
    .replace(/\[([a-z])\1\]/g, '$1')
    .split(/[[\\]/);
  return (plain.match(/[\w.-]+/g) ?? []).reduce((longest, each) => (each.length > longest.length ? each : longest), '');
}

function movedInto(prefix: string, line: string): string {
  const negation = line.startsWith('!') ? '!' : '';
  const pattern = line.slice(negation.length);
  const isAnchored = pattern.trimEnd().slice(0, -1).includes('/');
  const folder = prefix.replace(/[\\*?[\]]/g, '\\$&');
  return `${negation}/${folder}${isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
}
