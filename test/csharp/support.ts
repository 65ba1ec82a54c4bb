// Reads C# as one serializer, and prints declarations in a form that is short to compare.
import type { TypeDeclaration } from '../../server/src/model/declaration';
import { formatTypeExpression } from '../../server/src/model/typeExpression';
import { resolveText } from '../support/fixture';

export type Code = string | Record<string, string>;

export const USINGS = {
  datacontract: 'using System.Runtime.Serialization;',
  servicestack: 'using System.Runtime.Serialization;',
  newtonsoft: 'using Newtonsoft.Json; using System.Runtime.Serialization;',
  'system-text-json': 'using System.Text.Json.Serialization;',
};

export function open(code: Code, serializer = 'newtonsoft', root = 'object', json = '{}', options = {}) {
  return resolveText(
    { serializer, options, sources: ['**/*.cs'] },
    root,
    json,
    typeof code === 'string' ? { 'Model.cs': code } : code,
  );
}

export async function declarations(
  code: Code,
  serializer?: string,
  options = {},
): Promise<Record<string, TypeDeclaration>> {
  const { binding } = await open(code, serializer, 'object', '{}', options);
  return Object.fromEntries(
    (binding.sources?.declarations ?? []).map((declaration) => [declaration.name, declaration]),
  );
}

/** `name: type`, with `!` when it is required and `-` before it when it is skipped. */
export function membersOf({ members = [] }: TypeDeclaration) {
  return members.map(({ name, type, required, ignored }) =>
    ignored
      ? `-${name}`
      : `${name}${required ? '!' : ''}: ${type.kind === 'unchecked' ? 'unchecked' : formatTypeExpression(type)}`,
  );
}

export async function problems(code: Code, serializer: string, root: string, json: string, options = {}) {
  const { resolution } = await open(code, serializer, root, json, options);
  return resolution.problems.map(({ code, effect, tree, node }) => `${effect} ${code} ${tree.source(node)}`);
}
