// Tells which JSON library is meant by a name that several have, such as `JsonIgnore`.
import type { AttributeLibrary } from '../../model/conventions';
import { dottedName, type NamespaceSyntax } from '../syntax/syntax';
import type { Site, Symbols } from './symbols';

export function isSharedAttribute({ libraries }: Symbols, name: string): boolean {
  return libraries.withAttribute(name).length > 1;
}

/** All, when none is in sight: a global using that we do not read has then brought the name in. */
export function jsonLibrariesMeant(symbols: Symbols, written: string, site: Site): readonly AttributeLibrary[] {
  const all = symbols.libraries.attributeLibraries;
  const librariesAmong = (namespaces: readonly string[]): AttributeLibrary[] =>
    all.filter(({ namespace }) => namespaces.some((each) => `.${each}`.endsWith(`.${namespace}`)));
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
  return meant.length > 0 ? meant : all;
}
