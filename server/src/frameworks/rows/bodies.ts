// Which parameter of an action or an endpoint is read from the request's body.
import { cached } from '../../model/groups';
import type { Route } from '../../model/program';
import type { Found } from '../../csharp/evaluation/codebase';
import { shapeOf } from '../../csharp/evaluation/values/collections';
import { isInterface } from '../../csharp/evaluation/values/types';
import type { CodePlace, TypeValue } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { codeOf } from '../../csharp/syntax/code/fileCode';
import type { Routine } from '../../csharp/syntax/code/tree';
import { has, isModel, parametersOf, typeIn, heirsOf, type TypedParameter } from '../declarations';
import { envelope, expressionOf, nameUnder } from '../envelopes';
import type { EntryPoint, Envelope, Reader } from '../../csharp/loads/framework';
import { sitesOf } from '../sites';
import { addressOf } from './operations';
import { maskedIn } from '../../csharp/syntax/search';

const REGISTRATION = /\b(?:Try)?Add(?:Keyed)?(?:Singleton|Scoped|Transient|HttpClient|DbContext\w*)\s*[<(]/g;
const OTHER_SOURCE = /^(?:From(?!Body$)\w+|ModelBinder|AsParameters)$/;

export class Bodies {
  private readonly wrappers = new Map<string, Envelope>();
  private provided: ReadonlySet<string> | undefined;
  private services: ReadonlySet<unknown> | undefined;

  constructor(private readonly world: World) {}

  /** Several, where it cannot be told which are services. */
  of(found: Found, code: Routine | undefined = found.member.code): TypedParameter[] {
    const parameters = parametersOf(this.world, found, code).flatMap((each) =>
      has(each, /^AsParameters$/) ? this.membersOf(each.type) : each,
    );
    const marked = parameters.filter((each) => has(each, /^FromBody$/));
    const bodies =
      marked.length > 0 ? marked : parameters.filter((each) => !has(each, OTHER_SOURCE) && this.mayBeBody(each.type));
    return bodies.filter((each) => isModel(each.type) && !this.isBoundByHand(each));
  }

  /** A provider picks the parameters that it binds by their type, so it names that type or a base. */
  private isBoundByHand(parameter: TypedParameter): boolean {
    const { world } = this;
    const lineage = world.codebase.types.ancestryOf(parameter.type).flatMap(({ symbol }) => symbol?.parts ?? []);
    this.provided ??= new Set(
      heirsOf(world, 'IModelBinderProvider', 'ModelBinderProvider')
        .flatMap(({ symbol }) => symbol?.parts ?? [])
        .flatMap(({ file, span }) => maskedIn(file, span).match(/\w+/g) ?? []),
    );
    return (
      [parameter, ...lineage].some((holder) => has(holder, /^ModelBinder$/)) ||
      lineage.some(({ name }) => this.provided?.has(name))
    );
  }

  /** `name` stands in the title where no route is known. */
  requestsTo(
    routes: readonly Route[],
    name: string,
    bodies: readonly TypedParameter[],
    place: CodePlace,
    readers: readonly Reader[],
  ): (EntryPoint | Route)[] {
    if (bodies.length === 0) return [...routes];
    return bodies.flatMap(({ name: key, type }) => {
      const own = (routes.length > 0 ? routes : [undefined]).map((route) => {
        const title = `body of ${route ? addressOf(route) : name}`;
        return { title, place, root: type, route, readers, isGuess: bodies.length > 1 };
      });
      if (!type.symbol) return own;
      // Scripts that were written for a script service put the value under the parameter's name.
      const wrapper = nameUnder(this.world, type, `${key}-wrapper`);
      const root = cached(this.wrappers, wrapper, (): Envelope => [
        envelope(wrapper, place, [[key, expressionOf(this.world, type)]]),
      ]);
      return [...own, { ...own[0], route: undefined, root, misfit: { key, isWrapped: true, effect: 'loses' } }];
    });
  }

  private membersOf(owner: TypeValue): TypedParameter[] {
    return (owner.symbol?.parts ?? [])
      .flatMap((part) => codeOf(part.file).all(part))
      .flatMap((placed) => {
        const type = has(placed.member, /^FromBody$/) && typeIn(this.world, { ...placed, owner }, placed.member.type);
        return type ? { ...placed.member, type } : [];
      });
  }

  private mayBeBody(type: TypeValue): boolean {
    const { codebase } = this.world;
    if (!isModel(type) || !type.symbol)
      return isModel(type) && shapeOf(type) !== undefined && !this.isService(type.args[0]);
    const bindsItself = ['BindAsync', 'TryParse'].some((name) => codebase.find(type, name)?.length);
    const isPolymorphic = type.symbol.parts.some((part) => has(part, /^Json/));
    const isContext = codebase.types.ancestryOf(type).some(({ name }) => name.endsWith('DbContext'));
    return !bindsItself && !isContext && (isPolymorphic || !isInterface(type)) && !this.isService(type);
  }

  private isService({ symbol }: TypeValue): boolean {
    const { world } = this;
    this.services ??= new Set(
      sitesOf(world, REGISTRATION).flatMap(({ spot }) => {
        const [node, call] = spot?.path ?? [];
        const args =
          call?.kind === 'call'
            ? call.args.flatMap(({ value }) => ('type' in value && typeof value.type === 'object' ? value.type : []))
            : [];
        const written = [...(node && 'typeArgs' in node ? node.typeArgs : []), ...args];
        return written.flatMap((each) => (spot && typeIn(world, spot.found, each)?.symbol) ?? []);
      }),
    );
    return this.services.has(symbol);
  }
}

export function joinedRoute(...parts: readonly string[]): string {
  return parts.flatMap((part) => part.split('/').filter(Boolean)).join('/');
}
