// Turns a C# name into the one that a naming policy puts on the wire.
import type { NamingPolicy } from '../../model/options';

const WORD_START = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;
/** To Json.NET the last capital of a run starts a word before a digit too: `MD5Hash` is `m_d5_hash`. */
const WORD_STARTS_FOR_STRATEGY = {
  _: /(?<=[^\p{Lu}_])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}[^\p{Lu}_])/gu,
  '-': /(?<=[^\p{Lu}-])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}[^\p{Lu}-])/gu,
};

/** `isStrategy`: the policy stands for one of Json.NET's naming strategies. */
export function applyPolicy(name: string, policy: NamingPolicy | undefined, isStrategy = false): string {
  if (policy === undefined) return name;
  // A leading run of capitals is lowered, except the one that starts the next word: `URLValue` is `urlValue`.
  if (policy === 'camelCase')
    return name.replace(/^(?:\p{Lu}+$|\p{Lu}+(?=\p{Lu}[^])|\p{Lu})/u, (run) => run.toLowerCase());
  const separator = policy.includes('_') ? '_' : '-';
  const split = name.replace(isStrategy ? WORD_STARTS_FOR_STRATEGY[separator] : WORD_START, separator);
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
  return STRATEGIES.has(strategy) ? applyPolicy(name, STRATEGIES.get(strategy), true) : undefined;
}
