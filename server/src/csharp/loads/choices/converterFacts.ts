// What the declarations say of a converter and of the place that names it, without evaluating it.
import type { Origin } from '../../../model/declaration';
import type { Codebase, Found } from '../../evaluation/codebase';
import { JSON_NET, TEXT_JSON } from '../../evaluation/library/json/serializerCalls';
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

/** The two libraries' converters are told apart by their methods. */
export function isOfLibrary({ serializer, world: { codebase } }: Host, converter: TypeValue): boolean {
  const has = (method: string): boolean => Boolean(codebase.find(converter, method)?.length);
  if (!converter.symbol)
    return (
      serializer === 'generic' ||
      converter.name.startsWith('JsonString') === (serializer === TEXT_JSON) ||
      !DECLARED.test(converter.name)
    );
  return serializer === TEXT_JSON
    ? !has('ReadJson')
    : serializer !== JSON_NET || !(has('Read') || has('CreateConverter')) || has('ReadJson');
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
