// unregistered-type: the type exists, but is not a known type in this place.
import { tagAt } from '../resolver/choosing/tagAt';
import { school } from './examples';
import { addListedFixes } from './fixes/codeEntries';
import { inFileOf, register, registersInCode, registryOf } from './fixes/declaring';
import type { Rule } from './rule';
import { consequence, declarationsOf } from './wording';

export const unregisteredType: Rule<'unregistered-type'> = {
  code: 'unregistered-type',
  manual: {
    summary: 'The type exists, but is not a known type in this place.',
    explanation:
      'DataContractJsonSerializer and System.Text.Json build only the subtypes that they were told of. The fix adds `[KnownType]` or `[JsonDerivedType]` to a base that comes from C#, and otherwise lists the type in the map. In an open C# file, a class gets a hint with the same fix when its base’s attributes or converter list its siblings and leave out at most three classes.',
    example: {
      map: school,
      root: 'Person',
      json: '{ "__type": "Cook:#School" }',
      fix: 'Add Cook to the known types of Person',
    },
  },

  describe(problem, document) {
    const { tree, node, named, place } = problem;
    const where = place.type.kind === 'class' ? `of ${place.type.shortName}` : 'here';
    return {
      span: tree.span(node),
      message: `${named.shortName} is not a known type ${where}, so ${consequence(problem, document)}.`,
      related: declarationsOf(registryOf(place), named),
    };
  },

  fixes(problem, document) {
    const { tree, node, named, place } = problem;
    const { binding } = document;
    const entries = addListedFixes(problem, document);
    if (entries.length > 0 || place.selector.isListedByCode) return entries;
    const registry = registryOf(place);
    const list = registry ? `the known types of ${registry.shortName}` : "the serializer's known types";
    const title = `Add ${named.shortName} to ${list}${registersInCode(registry) ? inFileOf(registry) : ''}`;
    return [{ title, isSafe: false, edits: () => register(binding, place, named, tagAt(tree, node)) }];
  },
};
