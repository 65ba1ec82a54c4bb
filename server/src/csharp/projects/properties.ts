// MSBuild's properties, and the text that uses them. Nothing is run: a few functions on paths and strings are modelled.
import { posix } from 'node:path';
import type { Shelf } from './shelf';
import { LIMITS } from './limits';

/** Stands in a value for a part that only the build knows. XML cannot hold this character. */
export const UNTOLD = '\0';

const CALL = /^(?:\[([\w.]+)\]::|([\w-]+)\.)(\w+)\((.*)\)$/s;

export function isTold(value: string): boolean {
  return !value.includes(UNTOLD);
}

export function resolvePath(folder: string, written: string): string {
  const path = written.trim().replaceAll('\\', '/');
  return posix.normalize(/^[/\0]/.test(path) ? path : /^[a-z]:/i.test(path) ? `/${path}` : `${folder}/${path}`);
}

export class Properties {
  private readonly values = new Map<string, string>();

  constructor(
    private readonly shelf: Shelf,
    private readonly project: string,
  ) {}

  /** Undefined when no project file has set it. The SDK or the command line still may. */
  get(name: string): string | undefined {
    return this.values.get(name.toLowerCase());
  }

  set(name: string, value: string): void {
    this.values.set(name.toLowerCase(), value.length > LIMITS.valueLength ? UNTOLD : value);
  }

  /** `file` is the project or import in which the text stands. */
  expand(text: string, file: string, depth = 0): string {
    if (depth > LIMITS.expansionDepth) return UNTOLD;
    if (!text.includes('(')) return text;
    const reference = /[$@%]\(/g;
    let [result, position] = ['', 0];
    for (let found = reference.exec(text); found; found = reference.exec(text)) {
      const end = closingOf(text, found.index + 1);
      const inner = text.slice(found.index + 2, end).trim();
      result += text.slice(position, found.index) + (found[0] === '$(' ? this.valueOf(inner, file, depth) : UNTOLD);
      if (result.length > LIMITS.valueLength) return UNTOLD;
      position = reference.lastIndex = end + 1;
    }
    return result + text.slice(position);
  }

  private valueOf(inner: string, file: string, depth: number): string {
    const call = CALL.exec(inner);
    if (!call) return this.reserved(inner, file) ?? this.get(inner) ?? UNTOLD;
    const [, , subject, name, list] = call;
    const args = argumentsIn(list).map((each) => this.expand(each, file, depth + 1));
    if (subject !== undefined) args.unshift(this.valueOf(subject, file, depth));
    return (args.every(isTold) ? this.call(name.toLowerCase(), args, posix.dirname(file)) : undefined) ?? UNTOLD;
  }

  private reserved(name: string, file: string): string | undefined {
    const [, owner, part] = /^msbuild(project|thisfile)(\w*)$/.exec(name.toLowerCase()) ?? [];
    const path = owner === 'project' ? this.project : file;
    if (part === 'directory') return posix.dirname(path) + (owner === 'project' ? '' : '/');
    if (part === 'name') return posix.parse(path).name;
    if (part === 'extension') return posix.extname(path);
    if (part === 'file' || part === '') return posix.basename(path);
    return part === 'fullpath' ? path : undefined;
  }

  private call(name: string, args: readonly string[], here: string): string | undefined {
    const [first = '', second = '', third = ''] = args;
    const joined = (): string => args.reduce(resolvePath, posix.dirname(this.project));
    switch (name) {
      case 'getpathoffileabove':
        return this.shelf.above(resolvePath(here, second), first) ?? '';
      case 'getdirectorynameoffileabove': {
        const found = this.shelf.above(resolvePath(here, first), second);
        return found === undefined ? '' : posix.dirname(found);
      }
      case 'combine':
      case 'getfullpath':
      case 'normalizepath':
        return joined();
      case 'normalizedirectory':
        return posix.join(joined(), '/');
      case 'ensuretrailingslash':
        return first.replace(/(?<=[^\\/])$/, '/');
      case 'replace':
        return second === '' || first.length * third.length > LIMITS.valueLength
          ? undefined
          : first.split(second).join(third);
      case 'tolower':
      case 'tolowerinvariant':
        return first.toLowerCase();
      case 'startswith':
        return String(first.startsWith(second));
      case 'endswith':
        return String(first.endsWith(second));
      case 'contains':
        return String(first.includes(second));
      default:
        return undefined;
    }
  }
}

/** The parenthesis that closes the one at `open`, or the end of the text. */
export function closingOf(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at;
  }
  return text.length;
}

function argumentsIn(list: string): string[] {
  const args: string[] = [];
  let [start, quote] = [0, ''];
  for (let at = 0; at < list.length; at++) {
    const char = list[at];
    if (char === '(' && (quote === '' || list[at - 1] === '$')) at = closingOf(list, at);
    else if (`'"\``.includes(char) && (quote === '' || quote === char)) quote = quote === '' ? char : '';
    // A second call follows the first, as in `Replace(…).Trim()`.
    else if (char === ')' && quote === '') return [UNTOLD];
    else if (char === ',' && quote === '') {
      args.push(list.slice(start, at));
      start = at + 1;
    }
  }
  return [...args, list.slice(start)].map((arg) => arg.trim().replace(/^(['"`])(.*)\1$/s, '$2'));
}
