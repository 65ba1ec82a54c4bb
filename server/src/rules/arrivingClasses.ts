// The diagnostics that stand on the classes which a framework reads, before there is any JSON.
import { isOutlineUri } from '../model/assemblyDisk';
import type { Origin } from '../model/declaration';
import type { Repair } from '../model/faults';
import { cached, reachable } from '../model/groups';
import type { RuleCode } from '../model/ruleCodes';
import { isAbstract, lineageOf, underlying, type ClassType, type Member, type Type } from '../model/types';
import type { Binding } from '../resolver/analysis';
import type { Plan } from '../resolver/plan/plan';
import type { SourceDiagnostic } from './diagnoseSources';
import { statedLevel } from './levels';
import { fixesInCode, type Fix } from './rule';

export interface ArrivalDiagnostic {
  readonly diagnostic: SourceDiagnostic;
  /** Set for another library's attribute, which is no fault where the program reads this class with another serializer too. */
  readonly stray?: { readonly serializer: string; readonly className: string };
}

export function diagnoseArrivals(bindings: readonly Binding[]): ArrivalDiagnostic[] {
  const seen = new Map<Plan, Set<Type>>();
  return bindings.flatMap((binding) => {
    const { plan, root, load } = binding;
    const own = cached(seen, plan, () => new Set<Type>());
    const classes = [...classesReachedFrom(plan, root, own)];
    const abstracts = [
      ...(load ? unchosen(binding, root, undefined, load.origin) : []),
      ...classes
        .flatMap((type) => [...type.members.values()])
        .flatMap((member) => unchosen(binding, member.type, member, member.declaration.origin)),
    ];
    return [
      ...classes.flatMap((type) => strayAttributes(binding, type)),
      ...abstracts.map((diagnostic) => ({ diagnostic })),
    ];
  });
}

/** Those that are not yet in `seen`. What a converter reads is its own business. */
export function classesReachedFrom(plan: Plan, root: Type, seen = new Set<Type>()): ClassType[] {
  const next = (type: Type): Type[] => {
    if (seen.has(type) || plan.contracts?.isTakenOver(type)) return [];
    if (type.kind === 'list') return [type.element];
    if (type.kind === 'dictionary') return [type.value];
    if (type.kind !== 'class') return [underlying(type), ...type.args];
    const members = [...type.members.values()].filter((member) => !plan.settings?.converterOn(member));
    return [...members, ...type.knownTypes].map((each) => each.type);
  };
  const fresh = [...reachable([root], next)].filter((type) => !seen.has(type));
  for (const type of fresh) seen.add(type);
  return fresh.filter((type): type is ClassType => type.kind === 'class' && !plan.contracts?.isTakenOver(type));
}

function strayAttributes(binding: Binding, type: ClassType): ArrivalDiagnostic[] {
  const strays = lineageOf(type).flatMap(({ declaration }) => declaration?.contractFacts?.strays() ?? []);
  const stray = { serializer: binding.plan.serializer.id, className: type.name };
  return strays.flatMap(({ attribute, effect, origin, repairs }) => {
    const message = `[${attribute}] is for another serializer. ${readerOf(binding)}, ${effect}.`;
    return warning(binding, 'unknown-member', message, origin, repairs).map((diagnostic) => ({ diagnostic, stray }));
  });
}

/** An abstract type in a place where nothing could name a subtype. */
function unchosen(
  binding: Binding,
  declared: Type,
  member: Member | undefined,
  origin: Origin | undefined,
): SourceDiagnostic[] {
  const { plan } = binding;
  const { isFilled, isGetOnly, typeNames, itemTypeNames } = member?.declaration ?? {};
  let type = underlying(declared);
  const isItem = type.kind === 'list' || type.kind === 'dictionary';
  if (type.kind === 'list' || type.kind === 'dictionary')
    type = underlying(type.kind === 'list' ? type.element : type.value);
  const mayExist = !isItem && (isFilled || isGetOnly);
  if (type.kind !== 'class' || !isAbstract(type) || mayExist || typeNames || itemTypeNames || origin?.source !== 'code')
    return [];
  const { selector, readsHints, converter } = plan.rootScope.placeFor(type);
  const isChosen = readsHints || selector.by !== 'hint' || selector.moreKnownTypes || selector.fallback;
  const isRead =
    converter || plan.contracts?.isTakenOver(type) !== false || (member && plan.settings?.converterOn(member));
  if (isChosen || isRead || type.declaration?.foreignListing || plan.serializer.objects.abstract !== 'throws')
    return [];
  const what = type.declaration?.isInterface ? 'an interface' : 'abstract';
  const message = `${type.shortName} is ${what}, and nothing says which class to build. ${readerOf(binding)}, throws on any object here.`;
  return warning(binding, 'unusable-type', message, origin);
}

function readerOf({ plan, load }: Binding): string {
  return `${plan.serializer.title}, which reads the ${load?.arrival?.title}`;
}

function warning(
  { map }: Binding,
  code: RuleCode,
  message: string,
  origin: Origin,
  repairs?: () => Repair[],
): SourceDiagnostic[] {
  const { uri, start, end } = origin;
  const severity = statedLevel(map, uri, code) ?? 'warning';
  if (severity === 'off' || isOutlineUri(uri)) return [];
  const fixes = (): Fix[] => fixesInCode(repairs?.());
  return [{ code, severity, message, uri, start, end, pointer: '', related: [], fixes }];
}
