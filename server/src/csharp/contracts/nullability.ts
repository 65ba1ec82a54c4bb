// Whether C#'s annotations say that a member or parameter takes no null.
import type { Site } from '../symbols/symbols';
import type { MemberSyntax, ParameterSyntax } from '../syntax/syntax';
import { isValueType } from './sameType';
import type { ContractContext } from './context';
import { ask, type View } from '../syntax/reads';

const DIRECTIVE = /^[^\S\r\n]*#\s*nullable\s+(enable|disable|restore)\b(?!\s+warnings)/gm;

const directiveBefore: View<string> = ({ unrecorded: { text } }, { start }) =>
  [...text.slice(0, start).matchAll(DIRECTIVE)].at(-1)?.[1] ?? 'restore';

/** For a reference type only: a value type refuses null whatever the annotations. */
export function isNeverNull(context: ContractContext, written: MemberSyntax | ParameterSyntax, site: Site): boolean {
  const { type, attributes, nameSpan } = written;
  const allowsNull = attributes.some(({ name }) => name === 'AllowNull');
  if (allowsNull || isValueType(context, context.binder.expressionOf(type, site), site) !== false) return false;
  const symbol = context.binder.symbolOf(type, site);
  if (symbol && context.ownAttributesOf(symbol).has('JsonConverter')) return false;
  const stated = ask(site.file, 'nullable', directiveBefore, nameSpan);
  return stated === 'restore' ? context.symbols.projects.of(site.file.uri).isNullable : stated === 'enable';
}
