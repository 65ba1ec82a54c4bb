// ASMX script services and page methods, which read with JavaScriptSerializer.
import { groupBy } from '../../model/groups';
import type { Found } from '../../csharp/evaluation/codebase';
import type { Run } from '../../csharp/evaluation/run';
import { listOf } from '../../csharp/evaluation/values/collections';
import { pair, text, type TypeValue, type Value } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import type { Envelope, Framework, Reader } from '../../csharp/loads/framework';
import { javaScriptSerializer } from '../../serializers/javaScriptSerializer';
import { argumentOf, attributesNamed, has, isModel, parametersOf, placeOf, textOf, typeIn } from '../declarations';
import { made } from '../readers';
import { reply, wrappedBody } from './operations';

const METHOD = /\bWebMethod(?:Attribute)?\b/g;

export const asmx: Framework = {
  marker: /WebMethod/,
  entryPoints(world) {
    const { codebase } = world;
    // Without [ScriptService] a service speaks SOAP alone. A page's methods are static.
    const takesJson = ({ member, owner }: Found): boolean =>
      has(member, /^WebMethod$/) &&
      (member.modifiers.includes('static') ||
        owner?.symbol?.parts.some((part) => has(part, /^ScriptService$/)) === true);
    const methods = codebase
      .membersMatching(codebase.files, METHOD)
      .map((placed) => codebase.placed(placed))
      .filter(takesJson);
    const wrappers = new Map<string, Envelope>();
    return [...groupBy(methods, ({ owner }) => (owner ? [owner] : []))].flatMap(([owner, own]) => {
      const readers: Reader[] = [
        (run) =>
          world.settingsOf(run, javaScriptSerializer.id, made(run, 'JavaScriptSerializer', {}, typeIds(run, own)))
            .settings,
      ];
      return own.flatMap((found) => {
        const { member } = found;
        const [attribute] = attributesNamed(member, /^WebMethod$/);
        const name = textOf(world, argumentOf(attribute, 'MessageName'), codebase.siteOf(found)) ?? member.name;
        const route = { method: 'POST', template: name, isPartial: true };
        const operation = { world, owner, name, place: placeOf(found), route, readers, wrappers };
        const [parts, returned] = [parametersOf(world, found), typeIn(world, found, member.code?.returns)];
        return [
          ...(parts.length > 0 ? wrappedBody(operation, parts, 'throws') : []),
          ...(isModel(returned) ? [reply(operation, returned, 'd'), reply(operation, returned)] : []),
        ];
      });
    });
  },
};

/** A `__type` is the full name of a type in some method's signature or in [GenerateScriptType], and nothing else. */
function typeIds(run: Run, methods: readonly Found[]): Value {
  const { world } = run;
  const entries = methods.flatMap((found) => {
    const { member, owner } = found;
    const marked = [member, ...(owner?.symbol?.parts ?? [])].flatMap((each) =>
      attributesNamed(each, /^GenerateScriptType$/),
    );
    const signature = [
      ...parametersOf(world, found).map(({ type }) => type),
      typeIn(world, found, member.code?.returns),
    ];
    return [
      ...marked.flatMap((attribute) => {
        const written = argumentOf(attribute, 'type', 0);
        const id = textOf(world, argumentOf(attribute, 'ScriptTypeId'), run.codebase.siteOf(found));
        return entriesFor(world, typeIn(world, found, written?.kind === 'typeof' ? written.type : undefined), id);
      }),
      ...signature.flatMap((type) => entriesFor(world, type)),
    ];
  });
  return listOf(run, entries);
}

function entriesFor(world: World, type: TypeValue | undefined, id?: string): Value[] {
  if (!type?.symbol) return type?.args.flatMap((arg) => entriesFor(world, arg)) ?? [];
  return [pair(text(id ?? world.codebase.types.nameOf(type).name), type)];
}
