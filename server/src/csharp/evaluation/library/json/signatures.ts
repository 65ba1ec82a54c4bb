// Programs add extensions to the JSON libraries' types, often under a name that the library has for something else.
import type { Json, JsonReader } from '../../values/values';

/** `name`, `<>` if it is generic, and the numbers of arguments that its overloads take. */
const SIGNATURES = {
  token:
    /^(?:Value<> [01]|Values(?:<>)? 0|GetValue [12]|TryGetValue [23]|ContainsKey 1|Property [12]|(?:Properties|Children(?:<>)?|DeepClone|CreateReader) 0|ToObject<> [01]|ToObject [12]|ToString [012]|SelectTokens? [12]|Add [12]|Remove [01]|Replace 1|Merge [12])$/,
  element:
    /^(?:Get(?!Property)\w+ 0|TryGet(?!Property)\w+ 1|GetProperty 1|TryGetProperty 2|(?:Enumerate\w+|Clone|ToString) 0|\w+Equals 1)$/,
  node: /^(?:GetValue<> 0|TryGetValue(?:<>)? 1|TryGetPropertyValue 2|ContainsKey 1|(?:As\w+|ToString|DeepClone|GetValueKind) 0|ToJsonString [01]|Add [12]|Remove 1)$/,
  reader: /^(?:(?:Read|Skip|TrySkip|ReadAs[A-Z]\w+|Get\w+) 0|TryGet\w+ 1|ValueTextEquals 1)$/,
};
const TYPES = {
  token: /^J(?:Token|Object|Array|Value|Property|Container)$/,
  element: /^Json(?:Element|Document|Property)$/,
  node: /^Json(?:Node|Object|Array|Value)$/,
  reader: /Json\w*Reader$/,
};

function kindOf(target: Json | JsonReader): keyof typeof TYPES {
  return target.kind === 'reader' ? 'reader' : target.flavour;
}

export function isOwnMethod(target: Json | JsonReader, name: string, args: number, isGeneric: boolean): boolean {
  return SIGNATURES[kindOf(target)].test(`${name}${isGeneric ? '<>' : ''} ${args}`);
}

/** Whether a type's name is one of those of the value's library. */
export function isTypeFor(target: Json | JsonReader, name: string): boolean {
  return TYPES[kindOf(target)].test(name);
}
