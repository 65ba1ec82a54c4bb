// The known types that a type brings into scope, worked out once and shared by every scope that holds them.
import { KEY_VALUE_PAIR } from '../../model/builtIns';
import { cached, reachable } from '../../model/groups';
import { Reachability } from '../../model/reachability';
import type { TypeModel } from '../../model/typeModel';
import type { DictionaryType, Type } from '../../model/types';

export interface KnownTypeSet {
  /** False when code adds known types that we cannot list. */
  readonly isComplete: boolean;
  has(type: Type): boolean;
  /** Whether a type's own list, and all that this leads to, is accounted for. */
  covers(owner: Type): boolean;
  /** Nearest first. */
  list(): Type[];
}

/** A type stands for its own list and those of its bases. */
type Step = Type | { readonly known: Type } | { readonly listed: readonly Type[] } | 'unlisted';

export class KnownTypeSets {
  private readonly graph = new Reachability<Step>((step) => this.next(step));
  private readonly knownSteps = new Map<Type, Step>();
  private readonly byStart = new Map<Step, KnownTypeSet>();

  constructor(private readonly model: TypeModel) {}

  /** What a type's list names, with the known types of those and of their bases in turn. */
  broughtBy(owner: Type): KnownTypeSet {
    return this.from(owner);
  }

  /** The same for a list that no type owns. */
  listing(listed: readonly Type[]): KnownTypeSet {
    return this.from({ listed });
  }

  private from(start: Step): KnownTypeSet {
    const { graph } = this;
    return cached(this.byStart, start, () => ({
      isComplete: !graph.leadsTo(start, 'unlisted'),
      has: (type) => graph.leadsTo(start, this.knowing(type)),
      covers: (owner) => graph.leadsTo(start, owner),
      list: () =>
        [...reachable([start], (step) => this.next(step))].flatMap((step) =>
          step !== 'unlisted' && 'known' in step ? [step.known] : [],
        ),
    }));
  }

  private next(step: Step): Step[] {
    if (step === 'unlisted') return [];
    if ('known' in step) return hidesKnownTypes(step.known) ? [step.known, 'unlisted'] : [step.known];
    if ('listed' in step) return step.listed.map((type) => this.knowing(type));
    const steps = [...this.listedOn(step).map((type) => this.knowing(type)), ...step.bases];
    return step.declaration?.moreKnownTypes ? [...steps, 'unlisted'] : steps;
  }

  private knowing(known: Type): Step {
    return cached(this.knownSteps, known, () => ({ known }));
  }

  /** Listing a collection lists its elements, and a dictionary knows the pairs that it is written as. */
  private listedOn(owner: Type): Type[] {
    const listed = (owner.knownTypes ?? []).flatMap(({ type }) =>
      type.kind === 'list' ? [type, type.element] : [type],
    );
    return owner.kind === 'dictionary' ? [...listed, this.pairOf(owner)] : listed;
  }

  private pairOf({ key, value }: DictionaryType): Type {
    return this.model.instantiate(this.model.index.withFullName(KEY_VALUE_PAIR.name, 2)[0], [key, value]);
  }
}

export function listsKnownTypes(type: Type): boolean {
  return type.kind === 'dictionary' || !!type.knownTypes?.length || type.declaration?.moreKnownTypes !== undefined;
}

/** The type, or a base of it, is in code that we cannot see. */
export function hidesKnownTypes(type: Type): boolean {
  if (type.kind === 'unchecked') return type.cause !== 'any';
  return type.kind === 'class' && type.unseenMembers !== undefined;
}
