// Dependency injection.
import { typeParametersOf } from '../../symbols/symbols';
import { maskedIn } from '../../syntax/search';
import type { Found } from '../codebase';
import { append, collection, contentsOf, sure } from '../values/collections';
import { truth } from '../language/operators';
import { operands, type Run } from '../run';
import { isNull, testEqual } from '../language/comparisons';
import { isAbstract } from '../values/types';
import { either } from '../values/unknowns';
import { NULL, type Item, type TypeValue, type Value } from '../values/values';
import { models, type Call, type Family } from './model';

const REGISTRATIONS = /\bAdd(?:Keyed)?(?:Singleton|Scoped|Transient)\s*[<(]/g;
/** The same, with the service where a type argument names one. */
const REGISTERED = /Add(?:Keyed)?(?:Singleton|Scoped|Transient)\s*(?:<\s*(?:\w+\.)*(\w+)|\()/g;

/** A program registers hundreds of services, so code that names only other classes is not run. */
function mayRegister(run: Run, found: Found, service: TypeValue): boolean {
  const { site } = run.frameFor(found);
  return [...maskedIn(found.file, found.member).matchAll(REGISTERED)].some(([, name]) => {
    if (name === undefined || name === service.name) return true;
    const parameters = [
      ...(found.member.code?.typeParameters ?? []),
      ...(found.part ? typeParametersOf(found.part) : []),
    ];
    const aliases = run.codebase.binder.symbols.usingsAround(site).map(({ alias }) => alias);
    return parameters.includes(name) || aliases.includes(name);
  });
}

function register({ run, target, name, args, typeArgs }: Call): Value {
  const types = typeArgs.length > 0 ? typeArgs : args.filter(({ kind }) => kind === 'type');
  const rest = args.filter((arg) => !types.includes(arg as TypeValue));
  const key = name.includes('Keyed') ? (rest.shift() ?? NULL) : NULL;
  const implementation = rest[0] ?? types.at(-1) ?? NULL;
  const service = types[0] ?? (implementation.kind === 'instance' ? implementation.type : NULL);
  if (run.keepsAll)
    append(
      run,
      run.world.libraryState(run, 'services'),
      sure({ kind: 'tuple', values: [service, key, implementation], names: [] }),
    );
  return target;
}

function provide(run: Run, implementation: Value): Value {
  if (implementation.kind === 'callable')
    return run.apply(
      implementation,
      ...Array.from({ length: implementation.arity }, () => run.unknown('it is the service provider')),
    );
  return implementation.kind === 'type' ? (implementation.open ?? run.world.opaque(implementation)) : implementation;
}

/** In the order of registration. The last one wins, so a search for one service ends at the last that surely fits. */
function servicesOf(run: Run, type: TypeValue, key: Value, wantsAll: boolean): Item[] {
  const found: Item[] = [];
  const wanted = { for: type, test: (writer: Found): boolean => mayRegister(run, writer, type) };
  const all = contentsOf(run.world.libraryState(run, 'services', REGISTRATIONS, wanted));
  // A service that is asked for and never seen to be registered is registered by code out of sight.
  if (!all.some(({ value }) => value.kind === 'tuple' && value.values[0] === type))
    return [{ value: run.unknown(`no code was found that registers ${type.name}`, [], type), certainty: 'many' }];
  for (const { value } of all.reverse()) {
    if (value.kind !== 'tuple') found.unshift({ value, certainty: 'many' });
    const [service, ownKey, implementation] = value.kind === 'tuple' ? value.values : [];
    if (service !== type || (isNull(key) === true) !== (isNull(ownKey) === true)) continue;
    const isMatch = testEqual(run, key, ownKey);
    if (isMatch !== false)
      found.unshift({ value: provide(run, implementation), certainty: isMatch ? 'sure' : 'maybe' });
    if (isMatch && !wantsAll) break;
  }
  return found;
}

/** A container builds the class with whatever its constructor asks for. */
export function serviceOfClass(run: Run, type: Value | undefined): Value | undefined {
  if (type?.kind !== 'type' || !type.symbol || isAbstract(type)) return undefined;
  const [first] = run.codebase.declared(type.symbol, '.ctor') ?? [];
  const needs = first?.member.code?.parameters.map(({ name }) => run.unknown(`\`${name}\` is injected`)) ?? [];
  return run.language.construct(run, type, operands(needs));
}

function resolve({ run, name, args, typeArgs: [type] }: Call): Value | undefined {
  if (!type && /Service$/.test(name) && !name.includes('Keyed') && run.probe) return serviceOfClass(run, args[0]);
  if (!type?.symbol) return undefined;
  if (!name.includes('Keyed') && !name.endsWith('s'))
    return isAbstract(type)
      ? { ...run.unknown(`the service ${type.name} is chosen at run time`, [], type), isNotNull: true }
      : run.world.opaque(type);
  const found = servicesOf(run, type, args[0] ?? NULL, name.endsWith('s'));
  if (name.endsWith('s')) return collection(run, found);
  const last = found.findLast(({ certainty }) => certainty === 'sure');
  const none = (): Value => (name.includes('Required') ? run.fail('InvalidOperationException') : NULL);
  if (last || found.length === 0) return last?.value ?? none();
  const doubt = run.unknown('which service has the key is unknown', [truth(run, undefined, args)]);
  return run.state.choose(doubt, [
    () =>
      either(
        found.map(({ value }) => value),
        doubt,
      ),
    none,
  ]);
}

export const SERVICES: Family = models('unknown#,ServiceCollection#,JsonOptions#', {
  'AddSingleton AddScoped AddTransient AddKeyedSingleton AddKeyedScoped AddKeyedTransient TryAddSingleton TryAddScoped TryAddTransient(serviceType?, serviceKey?, ...)':
    register,
  'GetService GetRequiredService GetKeyedService GetRequiredKeyedService GetServices GetKeyedServices(serviceType/serviceKey?)':
    resolve,
  'Value CurrentValue': ({ run, target }) =>
    target.kind === 'unknown' && /^IOptions/.test(target.type?.name ?? '')
      ? run.unknown('', [target], target.type?.args[0])
      : undefined,
  // These change only how names are written, as Json.NET reads them in any case.
  'UseMemberCasing UseCamelCasing(processDictionaryKeys?)': ({ target }) => target,
});
