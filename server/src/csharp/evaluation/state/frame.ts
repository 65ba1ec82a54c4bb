// The method that an evaluation is in, and its variables.
import type { JsonNode } from '../../../json/tree';
import type { Site } from '../../symbols/symbols';
import type { Routine } from '../../syntax/code/tree';
import type { TestNote, Thrown } from '../notes';
import type { Target } from './state';
import type { TypeArguments } from '../values/types';
import type { TypeValue, Value, Variable } from '../values/values';

export interface Scope {
  /** Made with the first variable, as most blocks declare none. */
  variables?: Map<string, Variable>;
  readonly parent?: Scope;
}

export interface Frame {
  readonly site: Site;
  /** The type that declares the code. */
  readonly owner?: TypeValue;
  readonly self?: Value;
  typeArguments: TypeArguments;
  routine?: Routine;
  caller?: Frame;
  /** The name of the member, which a lambda shares. */
  readonly memberName: string;
  scope: Scope;
  returns?: TypeValue;
  exit?: Target;
  breakTo?: Target;
  continueTo?: Target;
  yields?: Value;
  receiver?: Value;
  exception?: Thrown;
  /** The JSON object that this code is about, and the test that last narrowed what it is. */
  subject?: JsonNode;
  test?: TestNote;
  /** How many values of the JSON had been met when it was entered. */
  nodesReached?: number;
}

type Surroundings = Pick<Frame, 'site' | 'owner' | 'self' | 'typeArguments' | 'memberName'>;

/** Every field is there from the start: frames of one layout keep the evaluator several times faster. */
export function frameOf({ site, owner, self, typeArguments, memberName }: Surroundings, parent?: Scope): Frame {
  return {
    site,
    owner,
    self,
    typeArguments,
    memberName,
    scope: scopeIn(parent),
    routine: undefined,
    caller: undefined,
    returns: undefined,
    exit: undefined,
    breakTo: undefined,
    continueTo: undefined,
    yields: undefined,
    receiver: undefined,
    exception: undefined,
    subject: undefined,
    test: undefined,
    nodesReached: undefined,
  };
}

export function scopeIn(parent: Scope | undefined): Scope {
  return { variables: undefined, parent };
}

export function define({ scope }: Frame, name: string, variable: Variable): void {
  (scope.variables ??= new Map()).set(name, variable);
}
