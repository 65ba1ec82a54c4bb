// The shapes of a web service's requests and replies, which WCF and ASMX share.
import { cached } from '../../model/groups';
import type { Misfit, Route } from '../../model/program';
import type { CodePlace, TypeValue } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { isModel } from '../declarations';
import { envelope, expressionOf, nameUnder } from '../envelopes';
import type { EntryPoint, Envelope, Reader } from '../../csharp/loads/framework';

export interface Operation {
  readonly world: World;
  readonly owner: TypeValue;
  readonly name: string;
  readonly place: CodePlace;
  readonly route: Route;
  readonly readers: readonly Reader[];
  /** Those made so far, by their members. */
  readonly wrappers: Map<string, Envelope>;
}

interface Part {
  readonly name: string;
  readonly type: TypeValue;
}

/** `ifBare` is what comes of a parameter's value that is sent by itself; undefined where that may be right too. */
export function wrappedBody(
  operation: Operation,
  parts: readonly Part[],
  ifBare: Misfit['effect'] | undefined,
): EntryPoint[] {
  const { place, readers, route } = operation;
  const title = `body of ${addressOf(route)}`;
  const bare = parts
    .filter(({ type }) => isModel(type))
    .flatMap(({ name, type }) =>
      ifBare ? { title, place, readers, root: type, misfit: { key: name, isWrapped: false, effect: ifBare } } : [],
    );
  return [{ title, place, readers, route, root: wrapper(operation, 'request', parts) }, ...bare];
}

/** `isSure`: the same value under the parameter's name is a mistake. */
export function bareBody(operation: Operation, part: Part, isSure: boolean): EntryPoint[] {
  const { place, readers, route } = operation;
  const common = { title: `body of ${addressOf(route)}`, place, readers };
  const misfit = { key: part.name, isWrapped: true, effect: 'loses' } as const;
  if (!isModel(part.type)) return [];
  return [
    { ...common, route, root: part.type },
    ...(isSure ? [{ ...common, misfit, root: wrapper(operation, 'request', [part]) }] : []),
  ];
}

/** Under a key, with the `out` parameters beside it, or by itself. */
export function reply(operation: Operation, type: TypeValue, key?: string, others: readonly Part[] = []): EntryPoint {
  const { place, readers, route } = operation;
  const root =
    key === undefined
      ? type
      : wrapper(operation, key === 'd' ? 'script-reply' : 'reply', [{ name: key, type }, ...others]);
  return { title: `reply to ${addressOf(route)}`, place, readers, root, mayBeUnread: true };
}

/** Operations with the same parameters share one, as no text could tell theirs apart. */
function wrapper({ world, owner, name, place, wrappers }: Operation, kind: string, parts: readonly Part[]): Envelope {
  const signature = parts.map((part) => `${part.name} ${part.type.key}`).join();
  return cached(wrappers, signature, (): Envelope => {
    const members = parts.map((part) => [part.name, expressionOf(world, part.type)] as const);
    const full = nameUnder(world, owner, `${name}-${kind}`);
    const namesakes = [...wrappers.values()].filter(([each]) => each.name.startsWith(full)).length;
    return [envelope(namesakes > 0 ? `${full}-${namesakes + 1}` : full, place, members)];
  });
}

export function addressOf({ method, template }: Route): string {
  return `${method} /${template.replace(/^\//, '')}`;
}
