// The endpoints that ASP.NET Core's minimal APIs map.
import type { Found } from '../../csharp/evaluation/codebase';
import type { World } from '../../csharp/evaluation/world';
import { nameIn, nodesIn } from '../../csharp/syntax/code/nodes';
import type { Expr, Routine } from '../../csharp/syntax/code/tree';
import { has, textOf, typeIn } from '../declarations';
import type { Framework } from '../../csharp/loads/framework';
import { FRAMEWORK_LIMITS } from '../limits';
import { givenAt, sitesOf, soleArgument } from '../sites';
import { aspNetReaders } from './aspNetOptions';
import { Bodies, joinedRoute } from './bodies';

const MAPS = /\bMap(?:Post|Put|Patch|Delete)\s*\(/g;

export const minimalApis: Framework = {
  marker: /Map(?:Post|Put|Patch|Delete)/,
  entryPoints(world) {
    const [bodies, readersFor] = [new Bodies(world), aspNetReaders(world, false)];
    return sitesOf(world, MAPS).flatMap((site) => {
      const { spot, word, file } = site;
      const node = spot?.path[0];
      if (!spot || node?.kind !== 'member') return [];
      const args = givenAt(spot);
      const handler = args.map((arg) => handlerOf(world, spot.found, arg)).find(Boolean);
      const method = word.slice('Map'.length).toUpperCase();
      const own = textOf(world, args[0], world.codebase.siteOf(spot.found));
      const { prefix, isPartial } = groupOf(world, spot.found, node.target, 0);
      const routes = own === undefined ? [] : [{ method, template: joinedRoute(prefix, own), isPartial }];
      if (!handler || (method === 'DELETE' && !handler.code.parameters.some((each) => has(each, /^FromBody$/))))
        return routes;
      const name = handler.code.name || `a ${method} in ${spot.found.member.name}`;
      return bodies.requestsTo(routes, name, bodies.of(handler.found, handler.code), site, readersFor(file));
    });
  },
};

/** A lambda, a local function, or a method of this class or of another. */
function handlerOf(world: World, found: Found, written: Expr): { found: Found; code: Routine } | undefined {
  if (written.kind === 'lambda') return { found, code: written.code };
  if (written.kind !== 'name' && written.kind !== 'member') return undefined;
  for (const node of written.kind === 'name' ? nodesIn(found.member) : [])
    if (node.kind === 'function' && node.code.name === written.name) return { found, code: node.code };
  const owner = written.kind === 'member' ? typeIn(world, found, nameIn(written.target)) : found.owner;
  const [method] = (owner?.symbol && world.codebase.find(owner, written.name)) || [];
  return method?.member.kind === 'method' && method.member.code
    ? { found: method, code: method.member.code }
    : undefined;
}

/** What the groups that an endpoint is mapped on put before its route. `isPartial`: more may come before that. */
function groupOf(world: World, found: Found, builder: Expr, height: number): { prefix: string; isPartial: boolean } {
  const unknown = { prefix: '', isPartial: true };
  if (builder.kind === 'call' && builder.target.kind === 'member') {
    const { name, target } = builder.target;
    if (name === 'Build' || name === 'Create') return { prefix: '', isPartial: false };
    const outer = groupOf(world, found, target, height);
    // The program's own method may make a group, where a package's only adds to one.
    if (name !== 'MapGroup') return world.codebase.extensionsNamed(name)?.length === 0 ? outer : unknown;
    const own = textOf(world, builder.args[0]?.value, world.codebase.siteOf(found));
    return own === undefined ? unknown : { ...outer, prefix: joinedRoute(outer.prefix, own) };
  }
  if (builder.kind !== 'name' || height > 2 * FRAMEWORK_LIMITS.callers) return unknown;
  const local = [...nodesIn(found.member)]
    .flatMap((node) => (node.kind === 'variables' && node.end <= builder.start ? node.variables : []))
    .findLast(({ name }) => name === builder.name);
  if (local) return local.value ? groupOf(world, found, local.value, height + 1) : unknown;
  const given = soleArgument(world, found, builder.name);
  return given ? groupOf(world, given.spot.found, given.value, height + 1) : unknown;
}
