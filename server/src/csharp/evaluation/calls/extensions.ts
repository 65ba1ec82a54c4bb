// The extension methods that a call may mean.
import { cached, memoized } from '../../../model/groups';
import type { Site } from '../../symbols/symbols';
import { dottedName, type NamespaceSyntax } from '../../syntax/syntax';
import type { Codebase, Found } from '../codebase';
import type { Run } from '../run';

const rankingsOf = memoized<readonly Found[], Map<NamespaceSyntax, readonly Found[]>>(() => new Map());

/** Several projects or namespaces may each have their own, and of overloads that fit alike the first is taken. */
export function extensionsFor({ codebase, frame: { site } }: Run, name: string): readonly Found[] | null {
  const all = codebase.extensionsNamed(name);
  return !all || all.length < 2
    ? all
    : cached(rankingsOf(all), site.namespace, () => nearestFirst(all, site, codebase));
}

function nearestFirst(all: readonly Found[], site: Site, codebase: Codebase): readonly Found[] {
  if (all.every(({ owner }) => owner === all[0].owner)) return all;
  const { symbols } = codebase.binder;
  const imported = new Set(
    symbols.usingsAround(site).flatMap(({ target }) => (target.kind === 'name' ? dottedName(target) : [])),
  );
  const nearnessOf = ({ part }: Found): number => {
    if (!part) return 0;
    const { name: namespace } = part.namespace;
    const isAround = namespace === '' || `${site.namespace.name}.`.startsWith(`${namespace}.`);
    const scope = isAround ? 2 : Number(imported.has(namespace) || imported.has(part.key));
    return scope === 0 ? 0 : 3 * symbols.rank(symbols.of(part), site.file) + scope;
  };
  const nearness = new Map(all.map((found) => [found, nearnessOf(found)]));
  return all.toSorted((a, b) => (nearness.get(b) ?? 0) - (nearness.get(a) ?? 0));
}
