// The actions of ASP.NET Core's controllers, and of those of Web API 2.
import type { Route } from '../../model/program';
import type { Found } from '../../csharp/evaluation/codebase';
import { isAbstract } from '../../csharp/evaluation/values/types';
import type { TypeValue } from '../../csharp/evaluation/values/values';
import type { World } from '../../csharp/evaluation/world';
import { siteOf } from '../../csharp/symbols/symbols';
import type { AttributeSyntax } from '../../csharp/syntax/syntax';
import { argumentOf, attributesNamed, has, heirsOf, placeOf, publicMethodsOf, textOf } from '../declarations';
import type { EntryPoint, Framework } from '../../csharp/loads/framework';
import { givenAt, imports, sitesOf } from '../sites';
import { aspNetReaders } from './aspNetOptions';
import { Bodies, joinedRoute } from './bodies';
import { webApiReaders } from './webApiSettings';

const ACTIONS = /\b(?:Http(?:Post|Put|Patch)|FromBody)(?:Attribute)?\b/g;
const VERB = /^Http(Get|Post|Put|Patch|Delete|Head|Options)$/;
const VERB_IN_NAME = /^(?:Get|Post|Put|Patch|Delete|Head|Options)/i;
const PLAIN_BASES = /^(?:Controller|ControllerBase|ApiController|[oO]bject|I[A-Z]\w*)$/;
const CONVENTIONS = /\bMapHttpRoute\s*\(/g;

export const controllers: Framework = {
  marker: /Http(?:Post|Put|Patch)|FromBody|ApiController/,
  entryPoints(world) {
    const { codebase } = world;
    const { types } = codebase;
    const [bodies, ofCore, ofWebApi] = [new Bodies(world), aspNetReaders(world, true), webApiReaders(world)];
    const owners = codebase
      .membersMatching(codebase.files, ACTIONS)
      .flatMap((each) => codebase.placed(each).owner?.symbol ?? []);
    const marked = [...new Set(owners)].flatMap((symbol) => [symbol, ...types.descendantsOf(symbol)]);
    const all = new Set([...marked.map((symbol) => types.of(symbol)), ...heirsOf(world, 'ApiController')]);
    return [...all].flatMap((controller) => {
      const file = controller.symbol?.parts[0].file;
      const isWebApi = types.extending(controller, 'ApiController') !== undefined;
      // MVC 5 fills a model from the values of a request, and runs no serializer on it.
      if (!file || (!isWebApi && imports(world, file, /^System\.Web\.Mvc$/))) return [];
      // A package with a base for controllers, such as OData or ABP, may read their bodies in its own way.
      const isOfPackage = types.ancestryOf(controller).some(({ name, symbol }) => !symbol && !PLAIN_BASES.test(name));
      return publicMethodsOf(world, controller).flatMap((action): (EntryPoint | Route)[] => {
        const methods = methodsOf(world, action, isWebApi);
        const isMarked = action.member.code?.parameters.some((each) => has(each, /^FromBody$/)) === true;
        const mayHaveBody = isMarked || methods.some((method) => /^P/.test(method));
        if (!mayHaveBody || has(action.member, /^(?:NonAction|Function(?:Name)?)$/)) return [];
        // Without [ApiController], a parameter that is not marked is filled from a form.
        const takesJson = isMarked || isWebApi || isApi(world, controller);
        const templates = takesJson && !isAbstract(controller) ? templatesOf(world, controller, action, isWebApi) : [];
        const routes = templates.flatMap((template): Route[] =>
          (methods.length > 0 ? methods : ['POST', 'PUT', 'PATCH']).map((method) => ({ method, template })),
        );
        const name = `${controller.name}.${action.member.name}`;
        const found = bodies.requestsTo(
          routes,
          name,
          bodies.of(action),
          placeOf(action),
          (isWebApi ? ofWebApi : ofCore)(file),
        );
        // Web API notes what the serializer throws in ModelState, and calls the action all the same.
        const options = isWebApi ? { skipErrors: true } : {};
        return found.map((each) =>
          'root' in each ? { ...each, isGuess: each.isGuess || !takesJson || isOfPackage, options } : each,
        );
      });
    });
  },
};

function isApi({ codebase }: World, controller: TypeValue): boolean {
  return (
    codebase.types
      .ancestryOf(controller)
      .some(({ symbol }) => symbol?.parts.some((part) => has(part, /^ApiController$/))) ||
    codebase.filesWith('ApiController').some((file) => has({ attributes: file.assemblyAttributes }, /^ApiController$/))
  );
}

function methodsOf(world: World, action: Found, isWebApi: boolean): string[] {
  const { member } = action;
  const site = world.codebase.siteOf(action);
  const stated = member.attributes.flatMap(({ name, args }) =>
    name === 'AcceptVerbs'
      ? args.flatMap(({ value }) => textOf(world, value, site) ?? [])
      : (VERB.exec(name)?.[1] ?? []),
  );
  const implied = isWebApi ? [VERB_IN_NAME.exec(member.name)?.[0] ?? 'POST'] : [];
  return (stated.length > 0 ? stated : implied).map((method) => method.toUpperCase());
}

/** Those of its attributes, or else of the program's conventions. One that is no constant is left out. */
function templatesOf(world: World, controller: TypeValue, action: Found, isWebApi: boolean): string[] {
  const { codebase } = world;
  const { member } = action;
  const site = codebase.siteOf(action);
  const templateIn = (attribute: AttributeSyntax, at = site): (string | undefined)[] => {
    const written = argumentOf(attribute, 'template', 0);
    return written ? [textOf(world, written, at)] : attribute.name === 'Route' ? [''] : [];
  };
  const onClass = (names: RegExp): (string | undefined)[] =>
    codebase.types
      .ancestryOf(controller)
      .map(({ symbol }) =>
        (symbol?.parts ?? []).flatMap((part) =>
          attributesNamed(part, names).flatMap((each) => templateIn(each, siteOf(part))),
        ),
      )
      .find((found) => found.length > 0) ?? [];
  const own = member.attributes
    .filter(({ name }) => name === 'Route' || VERB.test(name))
    .flatMap((each) => templateIn(each));
  const prefixes = onClass(isWebApi && own.length > 0 ? /^RoutePrefix$/ : /^Route$/);
  const stated = (prefixes.length > 0 ? prefixes : ['']).flatMap((prefix) =>
    (own.length > 0 ? own : ['']).flatMap((last) => {
      if (last === undefined || prefix === undefined) return [];
      return /^~?\//.test(last) ? joinedRoute(last.replace('~', '')) : joinedRoute(prefix, last);
    }),
  );
  const conventional = (): string[] =>
    (isWebApi ? webApiConventions(world) : ['{controller}/{action}/{id}']).map((each) => each.replace('{id}', '{id?}'));
  const [renamed] = attributesNamed(member, /^ActionName$/);
  const tokens: Record<string, string | undefined> = {
    controller: controller.name.replace(/Controller$/, ''),
    action:
      textOf(world, argumentOf(renamed, 'name', 0), site) ??
      (isWebApi ? member.name : member.name.replace(/Async$/, '')),
    area: onClass(/^Area$/)[0],
  };
  const templates = own.length + prefixes.length > 0 ? stated : conventional();
  return [...new Set(templates)].map((template) =>
    template.replace(
      /[[{](controller|action|area)[\]}]/gi,
      (token, name: string) => tokens[name.toLowerCase()] ?? token,
    ),
  );
}

function webApiConventions(world: World): string[] {
  const stated = sitesOf(world, CONVENTIONS).flatMap(({ spot }) =>
    spot ? givenAt(spot).flatMap((arg) => textOf(world, arg, world.codebase.siteOf(spot.found)) ?? []) : [],
  );
  const templates = stated.filter((text) => text.includes('{controller}'));
  return templates.length > 0 ? templates : ['api/{controller}/{id}'];
}
