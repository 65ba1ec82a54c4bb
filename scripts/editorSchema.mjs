// The map's schema as the extension gives it to VS Code. It completes and describes, and finds no fault: the
// language server reports each already, with a fix.

const CONSTRAINTS = ['required', 'minimum', 'maximum', 'minItems', 'minLength', 'pattern', 'propertyNames'];

/** @param {Record<string, any>} schema */
export function withoutConstraints(schema) {
  const { type, enum: choices, enumDescriptions, description, ...rest } = schema;
  for (const keyword of CONSTRAINTS) delete rest[keyword];
  if (rest.additionalProperties === false) delete rest.additionalProperties;
  for (const keyword of ['items', 'additionalProperties'])
    if (typeof rest[keyword] === 'object') rest[keyword] = withoutConstraints(rest[keyword]);
  for (const keyword of ['anyOf', 'allOf']) if (rest[keyword]) rest[keyword] = rest[keyword].map(withoutConstraints);
  for (const keyword of ['properties', 'definitions']) {
    if (!rest[keyword]) continue;
    const entries = Object.entries(rest[keyword]).map(([name, inner]) => [name, withoutConstraints(inner)]);
    rest[keyword] = Object.fromEntries(entries);
  }
  // Completion looks into each alternative, while the empty one accepts anything.
  if (choices || type === 'boolean')
    rest.anyOf = [{ type, enum: choices, enumDescriptions }, {}, ...(rest.anyOf ?? [])];
  // VS Code would take the `<T>` of a plain description for HTML, and drop it.
  return description === undefined
    ? rest
    : { ...rest, markdownDescription: description.replace(/[\\`*_[\]<>|]/g, '\\$&') };
}
