// Whether C#'s annotations say that a member or parameter takes no null.
import type { Site } from '../symbols/symbols';
import type { MemberSyntax, ParameterSyntax } from '../syntax/syntax';
import { isValueType } from './sameType';
import type { View } from './view';

const DIRECTIVE = /^\s*#\s*nullable\s+(enable|disable|restore)\b(?!\s+warnings)/gm;

/** For a reference type only: a value type refuses null whatever the annotations. */
export function isNeverNull(view: View, written: MemberSyntax | ParameterSyntax, site: Site): boolean {
  const { type, attributes, nameSpan } = written;
  const allowsNull = attributes.some(({ name }) => /^AllowNull/.test(name.parts.at(-1)?.name ?? ''));
  if (allowsNull || isValueType(view, view.binder.expressionOf(type, site), site) !== false) return false;
  const symbol = view.binder.symbolOf(type, site);
  if (symbol && view.ownAttributesOf(symbol).has('JsonConverter')) return false;
  const stated = [...site.file.text.slice(0, nameSpan.start).matchAll(DIRECTIVE)].at(-1)?.[1] ?? 'restore';
  return stated === 'restore' ? view.symbols.projects.of(site.file.uri).isNullable : stated === 'enable';
}
