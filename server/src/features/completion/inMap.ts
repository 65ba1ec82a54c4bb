// Completes type names in a map's type expressions.
import { pointerTo } from '../../json/pointer';
import { NO_NODE } from '../../json/tree';
import { BUILT_INS } from '../../model/builtIns';
import type { TypeDeclaration } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import { named, withArguments } from '../../model/typeExpression';
import type { MapDocument } from '../../resolver/analysis';
import { fit, type Completion, type Suggestion } from './item';

const KNOWN_TYPE = String.raw`knownTypes(?:/\d+)?(?:/type)?`;
const HOLDS_TYPE = new RegExp(
  String.raw`^/(?:documents(?:/\d+)?/(?:root|${KNOWN_TYPE})|types/[^/]+(?:/(?:extends(?:/\d+)?|fallback|${KNOWN_TYPE}|members/[^/]+(?:/type)?))?)$`,
);
const COMMON_GENERICS = ['List', 'Dictionary', 'HashSet'];

export function completeInMap({ tree, model }: MapDocument, offset: number): Completion[] {
  const node = tree.nodeAt(offset);
  if (node === NO_NODE || tree.kind(node) !== 'string' || !HOLDS_TYPE.test(pointerTo(tree, node))) return [];
  const content = tree.contentSpan(node);
  if (offset < content.start || offset > content.end) return [];
  const start = offset - (/[\p{L}\p{N}_.+]*$/u.exec(tree.text.slice(content.start, offset))?.[0].length ?? 0);
  const end = offset + (/^[\p{L}\p{N}_.+]*/u.exec(tree.text.slice(offset, content.end))?.[0].length ?? 0);
  const isQualified = tree.text.slice(start, offset).includes('.');

  const suggest = (name: string, parameters: readonly string[], declaration?: TypeDeclaration): Suggestion => ({
    label: withArguments(name, parameters),
    kind: 'type',
    filter: name,
    template:
      parameters.length === 0 || tree.text[end] === '<'
        ? [name]
        : [name, ...parameters.flatMap((placeholder, index) => [index === 0 ? '<' : ', ', { placeholder }]), '>'],
    detail: declaration?.name,
    description: declaration?.description,
  });
  const own = model.declarations.map((declaration) => {
    const short = simpleNameOf(declaration.name);
    const found = model.index.lookUp(named(short, ...declaration.typeParameters.map((each) => named(each))));
    return suggest(
      !isQualified && found.length === 1 && found[0] === declaration ? short : declaration.name,
      declaration.typeParameters,
      declaration,
    );
  });
  const compiled = (model.index.compiled?.listedNames ?? []).map((name) => ({
    ...suggest(name, []),
    label: isQualified ? name : simpleNameOf(name),
    filter: isQualified ? name : simpleNameOf(name),
    detail: name,
  }));
  const builtIn = BUILT_INS.filter(
    ({ role, name }) => role === 'primitive' || role === 'object' || COMMON_GENERICS.includes(simpleNameOf(name)),
  ).map((each) => suggest(each.keyword ?? simpleNameOf(each.name), each.typeParameters, each));
  return [...own, ...compiled, ...builtIn, suggest('any', []), suggest('Json', ['T'])].map((each) =>
    fit(each, { tree, span: { start, end }, needsComma: false }),
  );
}
