// All that the C# reader is told of the serializers and the frameworks. It knows none of them by name.
import type { AttributeLibrary, SourceConventions } from '../model/conventions';
import { groupBy } from '../model/groups';
import { escapeRegExp } from '../model/regExp';
import type { Json } from './evaluation/values/values';
import type { Framework } from './loads/framework';
import type { SerializerApi } from './serializerApi';

export class Libraries {
  readonly attributeLibraries: readonly AttributeLibrary[];
  /** Matches each call that reads JSON with one of the serializers, or has a framework do so. */
  readonly calls: RegExp;
  /** Matches the names of those of their types that do not say `Json`. */
  readonly oddTypeNames: RegExp;
  /** Matches the whole name of a type that holds their settings, or is a part of those. */
  readonly settingsTypes: RegExp;
  /** Matches the start of the name of a package's method that is given such settings, and leaves them as they are. */
  readonly settingsTakers: RegExp;
  /** Matches the start of the full name of a type that a serializer's models stand for. */
  readonly modelledTypes: RegExp;
  /** A program whose code has no match uses none of the frameworks. */
  readonly anyFramework: RegExp;
  /** Reads for a serializer that is not known. */
  readonly standIn: SerializerApi;
  private readonly byAttribute: ReadonlyMap<string, readonly AttributeLibrary[]>;

  constructor(
    readonly serializers: readonly SerializerApi[],
    readonly frameworks: readonly Framework[],
  ) {
    this.attributeLibraries = [...new Set(serializers.flatMap(({ conventions }) => conventions.libraries))];
    this.byAttribute = groupBy(this.attributeLibraries, ({ names, addOns = {} }) => [
      ...names,
      ...Object.values(addOns).flat(),
    ]);
    this.calls = anyOf([...serializers, ...frameworks].map(({ calls }) => calls));
    this.oddTypeNames = anyOf(serializers.map(({ oddTypeNames }) => oddTypeNames));
    this.settingsTypes = new RegExp(`^(?:${anyOf(serializers.map(({ settings }) => settings?.types)).source})$`);
    this.settingsTakers = anyOf(serializers.map(({ settings }) => settings?.takers));
    const namespaces = serializers.flatMap((serializer) => serializer.namespaces ?? []);
    this.modelledTypes = new RegExp(`^(?:${namespaces.map(escapeRegExp).join('|')})\\.`);
    this.anyFramework = anyOf(frameworks.map(({ marker }) => marker));
    this.standIn = this.theOne(({ standsIn }) => standsIn);
  }

  withId(id: string): SerializerApi {
    return this.theOne((each) => each.id === id);
  }

  withConventions(conventions: SourceConventions): SerializerApi {
    return this.theOne((each) => each.conventions === conventions);
  }

  withTree(flavour: Json['flavour']): SerializerApi {
    return this.theOne(({ trees }) => trees?.flavours.includes(flavour));
  }

  /** Several for a name such as `JsonIgnore`, and none for one of .NET's own. */
  withAttribute(name: string): readonly AttributeLibrary[] {
    return this.byAttribute.get(name) ?? [];
  }

  /** Those whose attributes have the same names as the ones in a namespace, so that importing both makes them ambiguous. */
  rivalsOf(namespace: string): string[] {
    const all = this.attributeLibraries.map((each) => each.namespace);
    return all.includes(namespace) ? all.filter((each) => each !== namespace) : [];
  }

  private theOne(isMeant: (serializer: SerializerApi) => boolean | undefined): SerializerApi {
    const found = this.serializers.find(isMeant);
    if (!found) throw new Error('The C# reader was not told of a serializer that it needs.');
    return found;
  }
}

export function anyOf(patterns: readonly (RegExp | undefined)[], flags = ''): RegExp {
  return new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join('|'), flags);
}
