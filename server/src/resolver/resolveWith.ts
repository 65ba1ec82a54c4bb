// Resolves a file as its binding says, through the program's own reading code where a load has some.
import type { JsonTree } from '../json/tree';
import type { Binding } from './analysis';
import type { Resolution } from './resolution';
import { resolve } from './resolve';

export function decodedPath(uri: string): string {
  return decodeURIComponent(uri.replace(/^\w+:\/*/, ''));
}

export function resolveWith({ plan, root, entry, load }: Binding, uri: string, tree: JsonTree): Resolution {
  return resolve(tree, plan, root, entry.at, load?.script?.(decodedPath(uri)));
}
