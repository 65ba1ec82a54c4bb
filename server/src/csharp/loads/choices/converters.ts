// Finds the converter that a serializer uses for a type or a member, in the order in which it looks.
import { isOutlineUri } from '../../../model/assemblyDisk';
import type { Origin } from '../../../model/declaration';
import { cached, groupBy } from '../../../model/groups';
import type { CodeReader, MemberConverter } from '../../../model/program';
import type { Member, Type } from '../../../model/types';
import { elementTypeOf, valuesOf } from '../../evaluation/values/collections';
import { valueOf } from '../../evaluation/entries';
import { typeOfMember } from '../../evaluation/language/fields';
import {
  attributesOnMember,
  attributesOnType,
  attributeType,
  instantiate,
  type Written,
} from '../../evaluation/library/reflection/attributes';
import { ATTRIBUTE_CONVERTER } from '../../evaluation/library/json/overridable';
import { operands, type Run } from '../../evaluation/run';
import { kindOf, symbolBehind, withoutNullable } from '../../evaluation/values/types';
import { explained } from '../../evaluation/values/unknowns';
import {
  NULL,
  truthOf,
  type CodePlace,
  type Instance,
  type TypeValue,
  type Value,
} from '../../evaluation/values/values';
import { says } from '../../syntax/search';
import { MOST } from '../../evaluation/limits';
import { compiledConverterOn, compiledReaderFor } from './compiledConverters';
import { converterClasses, isLoose, mayChoose } from './converterClasses';
import { DECLARED, isOfLibrary, parametersCalled, placeOf, soleBaseOf } from './converterFacts';
import { converterReader, uncheckedReader } from './converterReader';
import { evaluated, runIn, type Host } from './host';
import { isBuilt } from './listedSubtypes';

/** The libraries' converters for types that we do not check. */
const HARMLESS =
  /^(?:ExpandoObject|KeyValuePair|Regex|Binary|XmlNode|DataTable|DataSet|BsonObjectId|DiscriminatedUnion|EntityKeyMember|JsonNumberEnum)Converter$/;

const everyConverter = new WeakMap<object, CodeReader[]>();

interface Loose {
  readonly converter: Instance;
  readonly base: TypeValue | undefined;
}

export class Converters {
  private readonly byType = new Map<Type, { readonly reader: CodeReader | null | undefined }>();
  /** The converter attribute of each type. A base may have thousands of others, and as many subtypes that ask. */
  private readonly attributes = new Map<TypeValue, Written | null>();
  /** The positions of the settings' converters by the class that each is for, so that a class need not ask hundreds. */
  private listed: ReadonlyMap<TypeValue | undefined, readonly number[]> | undefined;
  private loose: readonly Loose[] | undefined;

  constructor(private readonly host: Host) {}

  for(type: Type): CodeReader | null | undefined {
    return cached(this.byType, type, () => {
      const value = this.host.world.codebase.types.fromModel(type);
      const reader = value && this.host.api.converters ? this.find(value) : undefined;
      return { reader: reader === undefined ? compiledReaderFor(this.host, type) : reader };
    }).reader;
  }

  get all(): CodeReader[] {
    const { host } = this;
    const { codebase } = host.world;
    return cached(everyConverter, codebase, () =>
      converterClasses(codebase)
        .filter(mayChoose)
        .slice(0, MOST.converters)
        .flatMap((type) => {
          const declared = codebase.types.extending(type, 'JsonConverter')?.args[0] ?? codebase.types.library('object');
          if (declared.name !== 'object' && kindOf(declared) !== 'class' && kindOf(declared) !== 'interface') return [];
          const made = valueOf(evaluated(host, (run) => run.language.construct(run, type, [])));
          return this.readerOf(made.kind === 'instance' ? made : host.world.opaque(type), declared) ?? [];
        }),
    );
  }

  on(member: Member, origin: Origin): MemberConverter | undefined {
    const { host } = this;
    if (isOutlineUri(origin.uri)) return compiledConverterOn(host, member);
    const { codebase } = host.world;
    const owner = codebase.types.fromModel(member.owner);
    const name = member.declaration.codeName?.replace(/^.*[.(]|\)$/g, '');
    if (!owner || name === undefined || !host.api.converters?.onMembers) return undefined;
    const run = runIn(host);
    const { isParameter } = member.declaration;
    const all = isParameter ? parametersCalled(run, owner, name, origin) : (codebase.find(owner, name) ?? []);
    const declared = all[0] && typeOfMember(run, all[0]);
    const attributes = (host.api.conventions.inheritsAttributes ? all : all.slice(0, 1)).flatMap(attributesOnMember);
    const own = attributes.find((written) => this.isConverterAttribute(run, written));
    const forItems = attributes.find(({ attribute }) =>
      attribute.args.some(
        ({ value }) => value.kind === 'assign' && value.left.kind === 'name' && value.left.name === 'ItemConverterType',
      ),
    );
    const element = elementTypeOf(run, declared);
    const [written, type] = own
      ? [own, declared]
      : [forItems, element?.name === 'KeyValuePair' ? element.args[1] : element];
    if (!written || !declared || !type || declared.open) return undefined;
    const reader = this.readerOf(this.named(written, type, !own), type, placeOf(written));
    return reader === undefined
      ? undefined
      : { type: codebase.types.nameOf(declared), reader: reader ?? undefined, isForItems: !own };
  }

  private find(type: TypeValue): CodeReader | null | undefined {
    if (this.host.api.converters?.settingsFirst)
      return this.fromSettings(type) ?? this.fromAttribute(type) ?? this.fromLoose(type);
    const stated = this.fromResolver(type);
    return stated ?? this.fromSettings(type) ?? (stated === undefined ? this.fromLoose(type) : stated);
  }

  private fromResolver(type: TypeValue): CodeReader | null | undefined {
    const { resolver } = this.host;
    if (!resolver || !symbolBehind(type)) return this.fromAttribute(type);
    const converter = valueOf(
      evaluated(this.host, (run) => run.language.call(run, resolver, 'ResolveContractConverter', operands([type]))),
    );
    if (converter.kind === 'instance' && converter.type.name === ATTRIBUTE_CONVERTER) return this.fromAttribute(type);
    return converter.kind === 'null' ? null : this.readerOf(converter, type);
  }

  private fromAttribute(declared: TypeValue): CodeReader | null | undefined {
    const { host } = this;
    const type = withoutNullable(declared);
    if (!type.symbol) return undefined;
    const run = runIn(host);
    const holders = host.api.conventions.inheritsAttributes ? run.types.ancestryOf(type) : [type];
    const writtenOn = (holder: TypeValue): Written | null =>
      attributesOnType(holder).find((each) => this.isConverterAttribute(run, each)) ?? null;
    const written = holders.flatMap((holder) => cached(this.attributes, holder, () => writtenOn(holder)) ?? []).at(0);
    const read = host.api.converters?.unwrapsNullable ? type : declared;
    return written && this.readerOf(this.named(written, type, false), read, placeOf(written));
  }

  private fromSettings(declared: TypeValue): CodeReader | null | undefined {
    const types = this.host.api.converters?.unwrapsNullable
      ? new Set([declared, withoutNullable(declared)])
      : [declared];
    const { listed, world } = this.host;
    const byBase = (this.listed ??= groupBy(listed.keys(), (at) => [soleBaseOf(world.codebase, listed[at].value)]));
    for (const type of types) {
      const positions = [undefined, ...world.codebase.types.ancestryOf(type)].flatMap((base) => byBase.get(base) ?? []);
      for (const { value, certainty } of type.open ? listed : positions.sort((a, b) => a - b).map((at) => listed[at])) {
        const takes = value.kind === 'instance' ? this.canConvert(value, type) : false;
        if (takes === false || value.kind !== 'instance') continue;
        if (takes !== true || certainty !== 'sure')
          return uncheckedReader(
            value.type.name,
            typeof takes === 'string'
              ? takes
              : explained({ reason: `${value.type.name} may read it`, place: value.place }),
          );
        return this.readerOf(value, type);
      }
    }
    return undefined;
  }

  /** With no load in sight, the program presumably adds to its settings the converters that no attribute names. */
  private fromLoose(type: TypeValue): CodeReader | undefined {
    if (!this.host.isAssumed || !type.symbol) return undefined;
    const { host } = this;
    this.loose ??= converterClasses(host.world.codebase)
      .filter((each) => isOfLibrary(host, each) && isLoose(host.world.codebase, each))
      .map((each) => host.world.opaque(each))
      .map((converter) => ({ converter, base: soleBaseOf(host.world.codebase, converter) }));
    const { codebase } = host.world;
    const bases = codebase.types.ancestryOf(type);
    const mayTake = ({ base }: Loose): boolean => !base || type.open !== undefined || bases.includes(base);
    const { converter } =
      this.loose.find((each) => mayTake(each) && this.canConvert(each.converter, type) === true) ?? {};
    if (!converter) return undefined;
    // One that reads the serializer's own hint only makes the instance that the hint names.
    const readsHint = converter.type.symbol?.parts.some(({ file, span }) => says(file, /"\$type"/, span));
    return readsHint ? undefined : uncheckedReader(converter.type.name, `${converter.type.name} may read it`);
  }

  /** A string says why that cannot be told. */
  private canConvert(converter: Instance, type: TypeValue): boolean | string {
    const { types } = this.host.world.codebase;
    const { name, symbol, args } = converter.type;
    const base = types.ancestryOf(converter.type).find((each) => !each.symbol)?.name ?? name;
    const inner = withoutNullable(type);
    if (
      symbol &&
      (!/Enum|DateTime/.test(base) || this.host.world.codebase.find(converter.type, 'CanConvert')?.length)
    ) {
      const verdict = valueOf(
        evaluated(this.host, (run) => run.language.call(run, converter, 'CanConvert', operands([type]))),
      );
      return (
        truthOf(verdict) ?? (verdict.kind === 'unknown' ? `${name} may read it, and ${explained(verdict)}` : false)
      );
    }
    if (isBuilt(converter) || (DECLARED.test(name) && !symbol) || HARMLESS.test(name)) return false;
    if (base.includes('Enum')) return symbolBehind(inner)?.parts[0].kind === 'enum';
    if (args.length > 0) return args.some((arg) => types.isAssignable(inner, arg));
    // A package's converter is mostly for the package's own types, or named after one of .NET's.
    return /Date|Time/.test(base)
      ? /^(?:Date|Time)/.test(inner.name)
      : !inner.symbol && name.toLowerCase().includes(inner.name.toLowerCase());
  }

  private isConverterAttribute(run: Run, written: Written): boolean {
    if (written.attribute.name !== 'JsonConverter')
      return (
        this.host.api.converters?.hasDerivedAttributes === true &&
        attributeType(run, written).symbol !== undefined &&
        run.types.extending(attributeType(run, written), 'JsonConverterAttribute') !== undefined
      );
    const made = valueOf(evaluated(this.host, (inner) => instantiate(inner, written)));
    const [type] = made.kind === 'instance' ? made.args : [];
    return type?.kind !== 'type' || isOfLibrary(this.host, type);
  }

  /** Makes the converter that an attribute names. */
  private named(written: Written, type: TypeValue, isForItems: boolean): Value {
    return valueOf(
      evaluated(this.host, (run) => {
        const attribute = instantiate(run, written);
        if (attribute.kind !== 'instance') return attribute;
        if (attribute.type.symbol && run.codebase.find(attribute.type, 'CreateConverter')?.length)
          return run.language.call(run, attribute, 'CreateConverter', operands([type]));
        const [converter, ...rest] = isForItems
          ? ['ItemConverterType', 'ItemConverterParameters'].flatMap((name) => attribute.fields.get(name)?.value ?? [])
          : attribute.args;
        const given = rest.length === 1 && rest[0].kind === 'collection' ? (valuesOf(run, rest[0]) ?? []) : rest;
        return converter?.kind === 'type'
          ? run.language.construct(run, converter, operands(given))
          : (converter ?? NULL);
      }),
    );
  }

  /** Null for a converter that only writes; undefined for one that the declarations stand for. */
  private readerOf(
    converter: Value,
    type: TypeValue,
    namedAt?: CodePlace,
    factories = 0,
  ): CodeReader | null | undefined {
    const { host } = this;
    const { codebase } = host.world;
    if (converter.kind !== 'instance')
      return uncheckedReader(
        'a converter',
        converter.kind === 'unknown' ? explained(converter) : 'a converter reads it',
      );
    const { name, symbol } = converter.type;
    const place = namedAt ?? converter.place;
    const reason = `${name}${symbol ? '' : ', a converter from a package,'} reads it`;
    const unfollowed = (): CodeReader => uncheckedReader(name, explained({ reason, place }));
    const has = (method: string): boolean => Boolean(symbol && codebase.find(converter.type, method)?.length);
    if (!symbol && DECLARED.test(name)) return undefined;
    if (has('CreateConverter') && factories < MOST.factories) {
      const made = evaluated(host, (run) =>
        run.language.call(
          run,
          converter,
          'CreateConverter',
          operands([type, host.asObject(run, 'JsonSerializerOptions')]),
        ),
      );
      return this.readerOf(valueOf(made), type, place, factories + 1) ?? unfollowed();
    }
    const flag = (property: string): boolean | undefined =>
      truthOf(valueOf(evaluated(host, (run) => run.language.get(run, converter, property))));
    if (has('CanRead') && flag('CanRead') === false) return null;
    if (has('ReadJson') || has('Create')) return converterReader(host, converter, type, 'ReadJson', true);
    return has('Read')
      ? converterReader(host, converter, type, 'Read', has('HandleNull') && flag('HandleNull') === true)
      : unfollowed();
  }
}
