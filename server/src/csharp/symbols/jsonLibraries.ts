// Tells which of the two JSON libraries is meant by a name that both have, such as `JsonIgnore`.
import type { AttributeFamily } from '../../model/conventions';
import { dottedName, type NamespaceSyntax } from '../syntax/syntax';
import type { Site, Symbols } from './symbols';

export const SHARED_ATTRIBUTES: ReadonlySet<string> = new Set([
  'JsonIgnore',
  'JsonRequired',
  'JsonConstructor',
  'JsonExtensionData',
  'JsonConverter',
]);
const LIBRARIES = [
  ['Newtonsoft', 'Newtonsoft.Json'],
  ['SystemTextJson', 'System.Text.Json.Serialization'],
] as const;

/** Both, when neither is in sight: a global using that we do not read has then brought the name in. */
export function jsonLibrariesMeant(symbols: Symbols, written: string, site: Site): AttributeFamily[] {
  const [first, ...qualifiers] = written.split('.').slice(0, -1);
  // The usings of an inner namespace hide those of an outer one.
  for (let around: NamespaceSyntax | undefined = site.namespace; around; around = around.parent) {
    const imported = symbols
      .usingsAt(around, site.file)
      .flatMap(({ target, alias }) => (alias === first && target.kind === 'name' ? [dottedName(target)] : []));
    const meant = librariesAmong(imported.map((name) => [name, ...qualifiers].join('.')));
    if (meant.length > 0) return meant;
  }
  const meant = librariesAmong([[first, ...qualifiers].join('.')]);
  return meant.length > 0 ? meant : LIBRARIES.map(([family]) => family);
}

function librariesAmong(namespaces: readonly string[]): AttributeFamily[] {
  return LIBRARIES.filter(([, own]) => namespaces.some((each) => `.${each}`.endsWith(`.${own}`))).map(
    ([family]) => family,
  );
}
