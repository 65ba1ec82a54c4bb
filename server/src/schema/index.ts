// A JSON Schema (draft-07) for a root as the program reads it. It refuses only what `check` would report.
import { stepsOf } from '../json/pointer';
import { cached } from '../model/groups';
import type { Binding } from '../resolver/analysis';
import type { Problem } from '../resolver/problem';
import { decodedPath } from '../resolver/resolveWith';
import { doubtAboutValues, REWRITTEN } from '../resolver/standing/doubts';
import { outcomeWithPayloads } from './codeForks';
import { Definitions, nameFor } from './definitions';
import { all, described, either, type Schema } from './jsonSchema';
import { oneOf, slipsOf } from './patterns';
import { quote, Site, STRANGE, type Trust } from './site';
import { placeSchema } from './values';

export interface Root {
  /** One for each way in which the program reads it, and never none. A text that suits any of them is accepted. */
  readonly bindings: readonly Binding[];
  /** A file that is read so, for code that goes by the path. */
  readonly uri: string;
  /** Why the root may not be the right one, so that nothing can be refused. */
  readonly doubt?: string;
}

export const SCHEMA_ENDING = '.schema.json';

/** `ordinal` tells the schemas of one type apart. */
export function fileNameFor({ bindings }: Root, ordinal = 1): string {
  return `${nameFor(bindings[0].root)}${ordinal > 1 ? `-${ordinal}` : ''}${SCHEMA_ENDING}`;
}

/** By which a written schema is known again. `isPicked`: the user has named its type or serializer. */
export function markOf(isPicked: boolean): string {
  return `Written by known-types schema${isPicked ? ' --as' : ''}. Changes are lost when it is written again.`;
}

export function schemaText(root: Root, isPicked: boolean): string {
  const { $schema, ...rest } = schemaFor(root);
  return `${JSON.stringify({ $schema, $comment: markOf(isPicked), ...rest }, null, 2)}\n`;
}

export function schemaFor(root: Root): Schema {
  const { root: type, map } = root.bindings[0];
  const definitions = new Definitions(placeSchema, map.external);
  const sites = root.bindings.map((binding) => siteOf(binding, root));
  const readings = sites.map((site, at) => under(root.bindings[at].entry.at, definitions.of(site.place, site.trust)));
  const schema = described(all({ title: type.shortName }, either(readings)), ...notesOn(root, sites));
  const named = definitions.finish();
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...all({ title: type.shortName }, { ...schema, title: undefined }),
    ...(Object.keys(named).length > 0 && { definitions: named }),
  };
}

/** These lie in the order of keys, in their number or in the text, where no schema looks. */
const UNSEEN: ReadonlySet<Problem['code']> = new Set([
  'syntax',
  'duplicate-member',
  'appended-list',
  'invalid-reference',
]);

/** False for a problem for which no schema refuses a document. */
export function mayRefuse(problem: Problem): boolean {
  const { code, effect, tree, node } = problem;
  if (UNSEEN.has(code) || (effect !== 'throws' && effect !== 'loses')) return false;
  if (problem.code !== 'unknown-member' || effect === 'throws') return true;
  return new RegExp(`^${oneOf([...problem.owner.members.keys()].flatMap(slipsOf))}$`, 'u').test(tree.content(node));
}

/** Completes "… refuses nothing, as". */
export function whyUnchecked({ bindings, doubt }: Root): string | undefined {
  return doubt ?? bindings.map(doubtIn).find((each) => each !== undefined);
}

/** Makes keys that are equal for roots with the same schema. */
export function rootKeys(): (root: Root) => string {
  const ids = new Map<unknown, number>();
  const partsOf = (binding: Binding, root: Root): unknown[] => {
    const { plan, entry, load } = binding;
    const script = load?.script && `${quote([load.origin, load.caller])} ${outlineOf(siteOf(binding, root))}`;
    return [plan, binding.root, entry.at, quote(load?.handling), script];
  };
  return (root) =>
    [root.doubt, ...root.bindings.flatMap((binding) => partsOf(binding, root))]
      .map((part) => cached(ids, part, () => ids.size))
      .join();
}

/** A load's own code may choose by the path, and following it in full for each of a thousand files takes minutes. */
function outlineOf(site: Site): string {
  const parts = [site, site.inside('[', ']'), site.under(STRANGE, [])];
  return quote(parts.map((part) => [part.read('{}').handedTo?.place.id, outcomeWithPayloads(part, [])]));
}

function doubtIn({ plan, load }: Binding): string | undefined {
  const { isRewritten, replaced = [] } = load?.handling ?? {};
  // A replaced text may stand for a key, a tag or a value of any kind.
  return isRewritten || replaced.some((text) => /[^\s\uFEFF]/.test(text)) ? REWRITTEN : doubtAboutValues(plan);
}

function siteOf(binding: Binding, { uri, doubt }: Root): Site {
  const { plan, root, load } = binding;
  const place = plan.rootScope.around(root).placeFor(root);
  const script = load?.script?.(decodedPath(uri));
  const trust: Trust = {
    isChecked: (doubt ?? doubtIn(binding)) === undefined,
    doubtful: [],
    overspent: new Map(),
    isNew: true,
    isFilled: load?.handling?.fillsInstance,
  };
  return Site.of(script ? place.readBy(script) : place, trust);
}

/** A step of a JSON pointer is a key or an index. */
function under(pointer: string, schema: Schema): Schema {
  return stepsOf(pointer).reduceRight<Schema>((inner, step) => {
    const items = /^\d{1,3}$/.test(step) ? [...Array<Schema>(Number(step)).fill({}), inner] : undefined;
    return { properties: { [step]: inner }, items };
  }, schema);
}

/** What a schema cannot say. */
function notesOn(root: Root, [site]: readonly Site[]): string[] {
  const [{ plan, load, entry, root: type }] = root.bindings;
  const { comments, trailingCommas } = plan.options;
  const allowed = [...(comments ? ['comments'] : []), ...(trailingCommas ? ['trailing commas'] : [])];
  const sentences = [
    `${type.shortName}, as the program reads it with ${plan.serializer.title}.`,
    ...(load?.handling?.isPiecemeal ? ['A file may hold several such values, one after the other.'] : []),
    ...(allowed.length > 0 ? [`The program allows ${allowed.join(' and ')}.`] : []),
    ...(entry.at === '' && breaksOnSchemaKey(site)
      ? ['Do not add a `$schema` key: the program would not load the file as it is meant.']
      : []),
    ...(whyUnchecked(root) === undefined
      ? []
      : ['This schema only describes, as it is not certain how the program reads the file.']),
  ];
  return [sentences.join(' ')];
}

/** An editor puts the key first, where it displaces a hint, and a dictionary takes it for an entry. */
function breaksOnSchemaKey(site: Site): boolean {
  const { type, selector, readsHints, plan, candidates } = site.place;
  const isPolymorphic = selector.by === 'hint' && readsHints && candidates.some((each) => each.type !== type);
  if (type.kind === 'dictionary' || (type.kind === 'class' && isPolymorphic && !plan.options.hintAnywhere)) return true;
  return (
    type.kind === 'class' && site.readObject([['$schema', quote('schema.json')]]).faultsUnder('$schema').length > 0
  );
}
