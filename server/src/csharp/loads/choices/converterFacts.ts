// What the declarations say of a converter and of the place that names it, without evaluating it.
import type { Origin } from '../../../model/declaration';
import type { Codebase, Found } from '../../evaluation/codebase';
import type { Written } from '../../evaluation/library/reflection/attributes';
import type { Run } from '../../evaluation/run';
import type { CodePlace, TypeValue, Value } from '../../evaluation/values/values';
import type { Host } from './host';

/** The declarations and options say all that these do. */
export const DECLARED = /^(?:(?:Json)?StringEnumConverter|JsonSubtypes|JsonKnownTypesConverter)$/;

export function placeOf({ part, attribute }: Written): CodePlace {
  return { file: part.file, ...attribute.span };
}

/** A class of the program's, when a converter takes nothing but that and its subclasses. */
export function soleBaseOf(codebase: Codebase, converter: Value): TypeValue | undefined {
  if (converter.kind !== 'instance' || codebase.find(converter.type, 'CanConvert')?.length !== 0) return undefined;
  const base = codebase.types.extending(converter.type, 'JsonConverter')?.args[0];
  return base?.symbol && !base.open && base.args.length === 0 ? base : undefined;
}

export function isOfLibrary({ api, world: { codebase } }: Host, converter: TypeValue): boolean {
  return api.converters?.isOwn(converter, (method) => Boolean(codebase.find(converter, method)?.length)) === true;
}

/** A constructor's parameter, as the field that it would be. */
export function parametersCalled(run: Run, owner: TypeValue, name: string, origin: Origin): Found[] {
  const holds = ({ member, file }: Found): boolean =>
    file.uri === origin.uri && member.start <= origin.start && origin.end <= member.end;
  return (run.codebase.find(owner, '.ctor') ?? []).filter(holds).flatMap((found) =>
    (found.member.code?.parameters ?? [])
      .filter((each) => each.name === name)
      .map(({ type, attributes }): Found => ({
        ...found,
        member: { ...found.member, kind: 'field', type, attributes },
      })),
  );
}
