// Tells which of the two JSON libraries is meant by a name that both have, such as `JsonIgnore`.
import type { AttributeFamily } from '../../model/conventions';
import { dottedName } from '../syntax/syntax';
import type { Site, Symbols } from './symbols';

const LIBRARIES = [
  ['Newtonsoft', 'Newtonsoft.Json'],
  ['SystemTextJson', 'System.Text.Json.Serialization'],
] as const;

/** Both, when neither is in sight: a global using that we do not read has then brought the name in. */
export function jsonLibrariesMeant(symbols: Symbols, written: string, site: Site): AttributeFamily[] {
  const usings = symbols
    .usingsAround(site)
    .flatMap(({ target, alias }) => (target.kind === 'name' ? [{ alias, name: dottedName(target) }] : []));
  const [first, ...qualifiers] = written.split('.').slice(0, -1);
  const imported =
    first === undefined
      ? usings.filter(({ alias }) => alias === undefined).map(({ name }) => name)
      : [[usings.find(({ alias }) => alias === first)?.name ?? first, ...qualifiers].join('.')];
  const meant = LIBRARIES.filter(([, namespace]) => imported.some((each) => `.${each}`.endsWith(`.${namespace}`)));
  return (meant.length > 0 ? meant : LIBRARIES).map(([family]) => family);
}
