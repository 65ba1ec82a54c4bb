// Turns a C# name into the one that a naming policy puts on the wire.
import type { NamingPolicy } from '../../model/options';

export function applyPolicy(name: string, policy: NamingPolicy | undefined): string {
  if (policy === undefined) return name;
  // A leading run of capitals is lowered, except the one that starts the next word: `URLValue` is `urlValue`.
  if (policy === 'camelCase')
    return name.replace(/^(?:\p{Lu}+$|\p{Lu}+(?=\p{Lu}[^])|\p{Lu})/u, (run) => run.toLowerCase());
  const separator = policy.includes('_') ? '_' : '-';
  const split = name.replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, separator);
  return policy === policy.toUpperCase() ? split.toUpperCase() : split.toLowerCase();
}

const STRATEGIES: ReadonlyMap<string, NamingPolicy | undefined> = new Map([
  ['CamelCaseNamingStrategy', 'camelCase'],
  ['SnakeCaseNamingStrategy', 'snake_case'],
  ['KebabCaseNamingStrategy', 'kebab-case'],
  ['DefaultNamingStrategy', undefined],
]);

/** What a Json.NET naming strategy makes of a name; undefined for one of the program's own. */
export function applyStrategy(name: string, strategy: string): string | undefined {
  return STRATEGIES.has(strategy) ? applyPolicy(name, STRATEGIES.get(strategy)) : undefined;
}
