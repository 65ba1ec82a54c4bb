// The naming policies that the libraries bring.
import type { NamingPolicy } from '../../../../model/options';
import type { Value } from '../../values/values';

const POLICIES = new Map<string, NamingPolicy | undefined>([
  ['CamelCase', 'camelCase'],
  ['SnakeCase', 'snake_case'],
  ['SnakeCaseLower', 'snake_case'],
  ['SnakeCaseUpper', 'SNAKE_CASE'],
  ['KebabCase', 'kebab-case'],
  ['KebabCaseLower', 'kebab-case'],
  ['KebabCaseUpper', 'KEBAB-CASE'],
  ['Default', undefined],
  ['Unspecified', undefined],
]);

/** Of a JsonNamingPolicy, or of a NamingStrategy or its type. Null for one that the program or a package has written. */
export function policyOf(value: Value): NamingPolicy | undefined | null {
  const type = value.kind === 'instance' ? value.type : value.kind === 'type' ? value : undefined;
  const name =
    value.kind === 'constant' ? value.names[0] : type && !type.symbol ? type.name.replace(/NamingStrategy$/, '') : '';
  return POLICIES.has(name) ? POLICIES.get(name) : null;
}
