// Reads the types that rows and signatures name (ECMA-335 II.23.2).
import { qualify } from '../../model/names';
import { typeNamed, type TypeName, type TypeSignature } from '../definitions';
import { LIMITS } from '../limits';
import { damaged, type Cursor } from './bytes';
import { decodeHandle, type Handle, type Metadata } from './tables';

/** By their element type. */
export const PRIMITIVES: ReadonlyMap<number, TypeName> = new Map(
  Object.entries({
    Void: 1,
    Boolean: 2,
    Char: 3,
    SByte: 4,
    Byte: 5,
    Int16: 6,
    UInt16: 7,
    Int32: 8,
    UInt32: 9,
    Int64: 0x0a,
    UInt64: 0x0b,
    Single: 0x0c,
    Double: 0x0d,
    String: 0x0e,
    TypedReference: 0x16,
    IntPtr: 0x18,
    UIntPtr: 0x19,
    Object: 0x1c,
  }).map(([name, code]) => [code, typeNamed(`System.${name}`, name !== 'String' && name !== 'Object')]),
);

export const Element = {
  pointer: 0x0f,
  reference: 0x10,
  valueType: 0x11,
  class: 0x12,
  typeParameter: 0x13,
  grid: 0x14,
  generic: 0x15,
  functionPointer: 0x1b,
  array: 0x1d,
  methodParameter: 0x1e,
  requiredModifier: 0x1f,
  optionalModifier: 0x20,
} as const;

const IS_GENERIC = 0x10;

export interface MethodSignature {
  readonly returns: TypeSignature;
  readonly parameters: readonly TypeSignature[];
  readonly isInit: boolean;
}

/** The visibility among a type's flags tells. */
export function isNested(metadata: Metadata, row: number): boolean {
  return (metadata.number('TypeDef', row, 'flags') & 7) >= 2;
}

export class Signatures {
  private nested: Int32Array | undefined;

  constructor(private readonly metadata: Metadata) {}

  typeAt(handle: Handle): TypeSignature {
    const { metadata } = this;
    return handle.table === 'TypeSpec'
      ? this.type(metadata.blob('TypeSpec', handle.row, 'signature'))
      : this.nameAt(handle);
  }

  nameAt({ table, row }: Handle, depth = 0): TypeName {
    if (depth > LIMITS.depth) damaged('its types are nested in a circle');
    if (table !== 'TypeDef' && table !== 'TypeRef' && table !== 'ExportedType') damaged('a row names no type');
    const { metadata } = this;
    const name = metadata.text(table, row, 'name');
    const scope: Handle =
      table === 'TypeDef' ? { table, row: this.outerOf(row) ?? 0 } : metadata.handle(table, row, 'scope');
    if (scope.table === table && scope.row !== 0) {
      const outer = this.nameAt(scope, depth + 1);
      return { ...outer, key: `${outer.key}+${qualify(metadata.text(table, row, 'namespace'), name)}` };
    }
    const assembly = scope.table === 'AssemblyRef' ? metadata.text('AssemblyRef', scope.row, 'name') : undefined;
    return { kind: 'name', key: qualify(metadata.text(table, row, 'namespace'), name), assembly, args: [] };
  }

  private outerOf(row: number): number | undefined {
    const { metadata } = this;
    if (!isNested(metadata, row)) return undefined;
    const at = (this.nested ??= metadata.column('NestedClass', 'inner')).indexOf(row);
    return at < 0 ? undefined : metadata.number('NestedClass', at + 1, 'owner');
  }

  field(blob: Cursor): TypeSignature {
    blob.take(1);
    return this.type(blob);
  }

  /** A property's has the same form. */
  method(blob: Cursor, depth = 0): MethodSignature {
    if (blob.unsigned(1) & IS_GENERIC) blob.compressed();
    const length = blob.count();
    const isInit = this.modifiers(blob).includes('System.Runtime.CompilerServices.IsExternalInit');
    const returns = this.type(blob, depth);
    return { returns, parameters: Array.from({ length }, () => this.type(blob, depth)), isInit };
  }

  private modifiers(blob: Cursor): string[] {
    const keys: string[] = [];
    while (blob.peek() === Element.requiredModifier || blob.peek() === Element.optionalModifier) {
      blob.take(1);
      const handle = decodeHandle('TypeDefOrRef', blob.compressed());
      if (handle.table !== 'TypeSpec') keys.push(this.nameAt(handle).key);
    }
    return keys;
  }

  private type(blob: Cursor, depth = 0): TypeSignature {
    if (depth > LIMITS.depth) damaged('a signature nests too deeply');
    const inner = (): TypeSignature => this.type(blob, depth + 1);
    this.modifiers(blob);
    const code = blob.unsigned(1);
    switch (code) {
      case Element.valueType:
      case Element.class: {
        const name = this.nameAt(decodeHandle('TypeDefOrRef', blob.compressed()));
        return { ...name, isValueType: code === Element.valueType };
      }
      case Element.generic: {
        const generic = inner();
        if (generic.kind !== 'name') damaged('a generic type has no name');
        return { ...generic, args: Array.from({ length: blob.count() }, inner) };
      }
      case Element.typeParameter:
      case Element.methodParameter:
        return { kind: 'parameter', index: blob.compressed(), isOfMethod: code === Element.methodParameter };
      case Element.array:
        return { kind: 'array', element: inner(), rank: 1 };
      case Element.grid: {
        const [element, rank] = [inner(), blob.compressed()];
        if (rank < 1 || rank > LIMITS.depth) damaged('an array has an impossible rank');
        // The sizes, and then the lower bounds.
        for (let list = 0; list < 2; list++) for (let left = blob.count(); left > 0; left--) blob.compressed();
        return { kind: 'array', element, rank };
      }
      case Element.pointer:
      case Element.reference:
        return { kind: code === Element.pointer ? 'pointer' : 'reference', element: inner() };
      case Element.functionPointer:
        this.method(blob, depth + 1);
        return { kind: 'pointer', element: typeNamed('System.Void', true) };
      default:
        return PRIMITIVES.get(code) ?? damaged('a signature has an unknown element');
    }
  }
}
