// Which types the serializer cannot read at all. Only source shows that, and only where no code steps in.
import type { ProgramFacts, TypeFault } from '../../model/faults';
import { cached, reachable } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import { isBuiltIn, lineageOf, underlying, type Type } from '../../model/types';
import type { ContractRules } from '../../serializers/contractRules';
import type { Place } from './place';
import type { Plan } from './plan';

export class Contracts {
  private readonly faults = new Map<Type, readonly TypeFault[]>();
  private readonly prepared = new Map<Type, readonly Type[]>();
  private readonly sound = new Map<Type, boolean>();
  private readonly named = new Map<Type, boolean>();
  private readonly needed = new Map<Type, ReadonlySet<Type>>();

  private constructor(
    private readonly plan: Plan,
    readonly rules: ContractRules,
    readonly program: ProgramFacts,
  ) {}

  /** Undefined without sources, and for a serializer that can read any class. */
  static of(plan: Plan): Contracts | undefined {
    const rules = plan.serializer.contracts;
    const { declarations, index } = plan.model;
    const program = rules && (declarations.find((each) => each.program)?.program ?? index.compiled?.program);
    return rules && program && new Contracts(plan, rules, program);
  }

  faultsOf(type: Type): readonly TypeFault[] {
    return this.faults.get(type) ?? cached(this.faults, type, () => this.findFaults(type));
  }

  /** The types whose contracts are worked out together with this one's. */
  preparedWith(type: Type): readonly Type[] {
    return cached(this.prepared, type, () => {
      const { model } = this.plan;
      const { declaration, args } = type;
      if (this.isTakenOver(type)) return [];
      const others = declaration?.contractFacts?.alsoPrepared.map((each) => model.link(each, { declaration, args }));
      return [...this.rules.preparedWith(type, this.program), ...(others ?? [])].map(underlying);
    });
  }

  /** True only if no type that is prepared with this one fails. Each is searched once, so false may mean nothing. */
  isKnownSound(type: Type): boolean {
    const { sound } = this;
    const needed = [...reachable([type], (each) => (sound.has(each) ? [] : this.preparedWith(each)))];
    const isSound = needed.every((each) => sound.get(each) ?? !this.setupFaultOf(each));
    for (const each of needed) if (!sound.has(each)) sound.set(each, isSound);
    return isSound;
  }

  setupFaultOf(type: Type): TypeFault | undefined {
    return this.faultsOf(type).find(({ moment }) => moment === 'setup');
  }

  /** Whether no document with this root gets past the fault, whatever it holds. */
  spoilsEveryDocument(root: Type, type: Type, { moment }: TypeFault): boolean {
    if (moment === 'creation') return type === root && this.plan.model.subtypesOf(root).length === 0;
    const needed = (): Set<Type> => reachable([root], (each) => this.preparedWith(each));
    return moment === 'setup' && cached(this.needed, root, needed).has(type);
  }

  /** Whether it is the serializer that builds the type chosen in this place, and not a converter of the program's. */
  buildsIn({ selector, type, plan: { serializer } }: Place): boolean {
    if (selector.by !== 'hint') return selector.owner?.declaration.handsBack === true && !this.isTakenOver(type);
    const hasOwnKey = serializer.hint.knownTypes === 'own' || serializer.hint.keys.includes(selector.keys[0]);
    return hasOwnKey && !this.isTakenOver(type);
  }

  /** Whether the program's code may read the type, as far as its settings, its sources or the map tell. */
  isTakenOver(type: Type): boolean {
    if (this.plan.isReadByCode(type)) return true;
    return cached(this.named, type, () =>
      lineageOf(type).some(
        (each) =>
          each.declaration?.isRestated ||
          ((each === type || !isBuiltIn(each)) && this.program.mayTakeOver(nameOf(each))),
      ),
    );
  }

  private findFaults(type: Type): readonly TypeFault[] {
    const own = type.declaration?.contractFacts?.faults ?? [];
    const derived = this.rules.faultOf(type, this.program);
    if (own.length === 0 && !derived) return [];
    if (this.isTakenOver(type)) return own.filter((fault) => fault.isDespiteConverter && !type.declaration?.isRestated);
    const isKeyTakenOver =
      type.kind === 'dictionary' && derived?.moment === 'entry' && this.isTakenOver(underlying(type.key));
    return derived && !isKeyTakenOver ? [...own, derived] : own;
  }
}

function nameOf(type: Type): string {
  return type.name.endsWith(',]') ? ',]' : simpleNameOf(type.declaration?.name ?? type.name.split('<')[0]);
}
