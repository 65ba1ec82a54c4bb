// Gathers from the tables all that they say about one type.
import {
  ACCESS,
  type Access,
  type Attribute,
  type Field,
  type Literal,
  type Method,
  type Parameter,
  type Property,
  type TypeDefinition,
  type TypeSignature,
} from '../definitions';
import { LIMITS } from '../limits';
import { readArguments, readConstant } from './attributeValues';
import { damaged } from './bytes';
import type { Signatures } from './signatures';
import type { Handle, Metadata } from './tables';

export const OfType = { visibility: 7, interface: 0x20, abstract: 0x80, sealed: 0x100, serializable: 0x2000 } as const;
const OfField = { static: 0x10, readOnly: 0x20, literal: 0x40, notSerialized: 0x80 } as const;
const OfMethod = { static: 0x10, final: 0x20, virtual: 0x40, newSlot: 0x100, abstract: 0x400 } as const;
const OfParameter = { out: 2, optional: 0x10 } as const;
const Role = { setter: 1, getter: 2 } as const;

/** By the visibility among a type's flags. All from the third on are those of nested types. */
export const TYPE_ACCESS: readonly Access[] = [
  'internal',
  'public',
  'public',
  'private',
  'protected',
  'internal',
  'private protected',
  'protected internal',
];

const KIND_BY_BASE: ReadonlyMap<string, TypeDefinition['kind']> = new Map([
  ['System.Enum', 'enum'],
  ['System.ValueType', 'struct'],
  ['System.MulticastDelegate', 'delegate'],
]);

export class DefinitionReader {
  constructor(
    private readonly metadata: Metadata,
    private readonly signatures: Signatures,
  ) {}

  type(row: number, depth = 0): TypeDefinition {
    if (depth > LIMITS.depth) damaged('its types are nested in a circle');
    const { metadata, signatures } = this;
    const handle: Handle = { table: 'TypeDef', row };
    const flags = metadata.number('TypeDef', row, 'flags');
    const methods = new Map(metadata.run('TypeDef', row, 'methods').map((each) => [each, this.method(each)]));
    const properties = metadata
      .ownedBy('PropertyMap', handle)
      .flatMap((map) => metadata.run('PropertyMap', map, 'properties'))
      .map((each) => this.property(each, methods));
    const accessors = new Set(properties.flatMap(({ getter, setter }) => [getter, setter]));
    return {
      name: metadata.text('TypeDef', row, 'name'),
      key: signatures.nameAt(handle).key,
      kind: this.kindOf(row),
      access: TYPE_ACCESS[flags & OfType.visibility],
      isAbstract: (flags & OfType.abstract) !== 0,
      isSealed: (flags & OfType.sealed) !== 0,
      isSerializable: (flags & OfType.serializable) !== 0,
      typeParameters: this.typeParametersOf(handle),
      base: this.baseOf(row),
      interfaces: this.interfacesOf(row),
      attributes: this.attributesOn(handle),
      fields: this.fieldsOf(row),
      properties,
      methods: [...methods.values()].filter((method) => !accessors.has(method)),
      nested: metadata
        .ownedBy('NestedClass', handle)
        .map((each) => this.type(metadata.number('NestedClass', each, 'inner'), depth + 1)),
    };
  }

  kindOf(row: number): TypeDefinition['kind'] {
    if (this.metadata.number('TypeDef', row, 'flags') & OfType.interface) return 'interface';
    const base = this.baseOf(row);
    const kind = base?.kind === 'name' ? KIND_BY_BASE.get(base.key) : undefined;
    return kind && this.signatures.nameAt({ table: 'TypeDef', row }).key !== 'System.Enum' ? kind : 'class';
  }

  baseOf(row: number): TypeSignature | undefined {
    const base = this.metadata.handle('TypeDef', row, 'base');
    return base.row === 0 ? undefined : this.signatures.typeAt(base);
  }

  interfacesOf(row: number): TypeSignature[] {
    const { metadata, signatures } = this;
    return metadata
      .ownedBy('InterfaceImpl', { table: 'TypeDef', row })
      .map((each) => signatures.typeAt(metadata.handle('InterfaceImpl', each, 'face')));
  }

  fieldsOf(type: number): Field[] {
    const { metadata, signatures } = this;
    return metadata.run('TypeDef', type, 'fields').map((row) => {
      const flags = metadata.number('Field', row, 'flags');
      return {
        name: metadata.text('Field', row, 'name'),
        attributes: this.attributesOn({ table: 'Field', row }),
        access: accessIn(flags),
        type: signatures.field(metadata.blob('Field', row, 'signature')),
        isStatic: (flags & OfField.static) !== 0,
        isReadOnly: (flags & OfField.readOnly) !== 0,
        isNotSerialized: (flags & OfField.notSerialized) !== 0,
        constant: flags & OfField.literal ? this.constantOf({ table: 'Field', row }) : undefined,
      };
    });
  }

  attributesOn(owner: Handle): Attribute[] {
    const { metadata, signatures } = this;
    return metadata.ownedBy('CustomAttribute', owner).map((row) => {
      const method = metadata.handle('CustomAttribute', row, 'method');
      const table = method.table === 'Method' ? 'Method' : 'MemberRef';
      const type = signatures.typeAt(
        table === 'Method' ? this.ownerOfMethod(method.row) : metadata.handle('MemberRef', method.row, 'owner'),
      );
      if (type.kind !== 'name') damaged('an attribute is no class');
      const parameters = (): TypeSignature[] =>
        signatures.method(metadata.blob(table, method.row, 'signature')).parameters.map(closed);
      // A generic attribute's constructor may take its type argument.
      const closed = (each: TypeSignature): TypeSignature => {
        if (each.kind === 'array') return { ...each, element: closed(each.element) };
        return each.kind === 'parameter' ? (type.args[each.index] ?? each) : each;
      };
      return {
        type,
        arguments: (enums) => readArguments(metadata.blob('CustomAttribute', row, 'value'), parameters(), enums),
      };
    });
  }

  private ownerOfMethod(method: number): Handle {
    return { table: 'TypeDef', row: this.metadata.firstFrom('TypeDef', 'methods', method + 1) - 1 };
  }

  private typeParametersOf(owner: Handle): string[] {
    return this.metadata.ownedBy('GenericParam', owner).map((row) => this.metadata.text('GenericParam', row, 'name'));
  }

  private constantOf(owner: Handle): Literal | undefined {
    const { metadata } = this;
    const row = metadata.ownedBy('Constant', owner).at(0);
    return row === undefined
      ? undefined
      : readConstant(metadata.blob('Constant', row, 'value'), metadata.number('Constant', row, 'type') & 0xff);
  }

  private method(row: number): Method {
    const { metadata, signatures } = this;
    const [flags, address] = [metadata.number('Method', row, 'flags'), metadata.number('Method', row, 'address')];
    const { returns, parameters, isInit } = signatures.method(metadata.blob('Method', row, 'signature'));
    let all: Parameter[] | undefined;
    // An outline shows few of a type's methods.
    const described = (): Parameter[] => (all ??= this.parametersOf(row, [returns, ...parameters]));
    const isVirtual = (flags & OfMethod.virtual) !== 0;
    const isOverride = isVirtual && !(flags & (OfMethod.newSlot | OfMethod.static));
    return {
      name: metadata.text('Method', row, 'name'),
      attributes: this.attributesOn({ table: 'Method', row }),
      access: accessIn(flags),
      isStatic: (flags & OfMethod.static) !== 0,
      isAbstract: (flags & OfMethod.abstract) !== 0,
      // What only implements an interface is virtual and final at once.
      dispatch: isOverride ? 'override' : isVirtual && !(flags & OfMethod.final) ? 'virtual' : undefined,
      typeParameters: this.typeParametersOf({ table: 'Method', row }),
      get returns() {
        return described()[0];
      },
      get parameters() {
        return described().slice(1);
      },
      isInit,
      codeSize: () => (address === 0 ? 0 : metadata.image.codeSizeAt(address)),
    };
  }

  /** The result comes first. */
  private parametersOf(method: number, types: readonly TypeSignature[]): Parameter[] {
    const { metadata } = this;
    const rows = new Map(
      metadata.run('Method', method, 'parameters').map((each) => [metadata.number('Param', each, 'sequence'), each]),
    );
    return types.map((type, index) => this.parameter(type, rows.get(index)));
  }

  private parameter(type: TypeSignature, row: number | undefined): Parameter {
    if (row === undefined)
      return { name: '', attributes: [], type, isOut: false, isOptional: false, constant: undefined };
    const flags = this.metadata.number('Param', row, 'flags');
    return {
      name: this.metadata.text('Param', row, 'name'),
      attributes: this.attributesOn({ table: 'Param', row }),
      type,
      isOut: (flags & OfParameter.out) !== 0,
      isOptional: (flags & OfParameter.optional) !== 0,
      constant: this.constantOf({ table: 'Param', row }),
    };
  }

  private property(row: number, methods: ReadonlyMap<number, Method>): Property {
    const { metadata, signatures } = this;
    const handle: Handle = { table: 'Property', row };
    const { returns, parameters } = signatures.method(metadata.blob('Property', row, 'signature'));
    const accessor = (role: number): Method | undefined =>
      metadata
        .ownedBy('MethodSemantics', handle)
        .filter((each) => metadata.number('MethodSemantics', each, 'role') === role)
        .map((each) => methods.get(metadata.number('MethodSemantics', each, 'method')))
        .at(0);
    return {
      name: metadata.text('Property', row, 'name'),
      attributes: this.attributesOn(handle),
      type: returns,
      isIndexer: parameters.length > 0,
      getter: accessor(Role.getter),
      setter: accessor(Role.setter),
    };
  }
}

function accessIn(flags: number): Access {
  return ACCESS[(flags & 7) - 1] ?? 'private';
}
