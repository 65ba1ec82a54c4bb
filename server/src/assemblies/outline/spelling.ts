// Spells types, values and attributes as C#, and remembers which type each spelling stands for.
import { BUILT_INS } from '../../model/builtIns';
import { localNameOf, namespaceOf } from '../../model/names';
import type { Attribute, AttributeValue, EnumFinder, Literal, TypeName, TypeSignature } from '../definitions';

const KEYWORD_OF = new Map([
  ...BUILT_INS.map(({ name, keyword }) => [name, keyword] as const),
  ['System.Void', 'void'],
]);
const IDENTIFIER = /^[\p{L}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]*$/u;
const RESERVED = new Set(
  (
    'abstract as async base bool break byte case catch char checked class const continue decimal default delegate do ' +
    'double dynamic else enum event explicit extension extern false file finally fixed float for foreach global goto if ' +
    'implicit in int interface internal is lock long namespace new null object operator out override params partial ' +
    'private protected public readonly record ref required return sbyte scoped sealed short sizeof stackalloc static ' +
    'string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile ' +
    'where while'
  ).split(' '),
);

/** What compilers add for themselves and for tools. */
const NOISE =
  /^System\.(?:Runtime\.(?:CompilerServices|Versioning|InteropServices)|Diagnostics(?!.*\.(?:SetsRequiredMembers|AllowNull)Attribute)|Reflection|Security|CodeDom)\.|\.(?:EditorBrowsable|ParamArray)Attribute$/;
/** Both JSON libraries have these, so only the namespace tells whose one is. */
const IN_BOTH_LIBRARIES = /\.Json(?:Ignore|Required|Constructor|ExtensionData|Converter)Attribute$/;

/** Stands for a type or a value that C# has no name for. It means nothing, and so is unknown. */
const UNNAMED = '__Unnamed';

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

export function identifier(name: string): string {
  return RESERVED.has(name) ? `@${name}` : name;
}

export function withoutArity(name: string): string {
  return name.replace(/`\d+$/, '');
}

export function literal(value: Literal): string {
  if (typeof value === 'number') return Number.isFinite(value) ? `${value}d` : `double.${UNNAMED}`;
  if (typeof value !== 'string') return String(value);
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u0085\u2028\u2029]/g, escape);
}

/** The names of the type parameters in scope. */
export interface Generics {
  readonly ofType: readonly string[];
  readonly ofMethod?: readonly string[];
}

export class Spelling {
  /** By the dotted name as it is written, with .NET's arity marks: ``Outer`1.Inner``. */
  readonly meanings = new Map<string, TypeName>();
  readonly namespaces = new Set<string>();

  /** `taken`: the names that would hide a type's. */
  constructor(
    private readonly enums: EnumFinder,
    private readonly taken: ReadonlySet<string>,
  ) {}

  /** `nextFlag` gives the nullable annotations, in the order in which the compiler lists them. */
  type(type: TypeSignature, generics: Generics, nextFlag: () => number = () => 0): string {
    const inner = (each: TypeSignature): string => this.type(each, generics, nextFlag);
    switch (type.kind) {
      case 'reference':
        return inner(type.element);
      case 'pointer':
        nextFlag();
        return `${inner(type.element)}*`;
      case 'parameter': {
        // `T?` is still `T` when the argument is a value type.
        nextFlag();
        const name = (type.isOfMethod ? generics.ofMethod : generics.ofType)?.[type.index] ?? '';
        return isIdentifier(name) ? identifier(name) : UNNAMED;
      }
      case 'array': {
        const mark = nextFlag() === 2 ? '?' : '';
        // C# writes the outermost of several pairs of brackets first.
        const element = inner(type.element);
        const at = /(?:\[,*\])*$/.exec(element)?.index;
        return `${element.slice(0, at)}[${','.repeat(type.rank - 1)}]${element.slice(at)}${mark}`;
      }
      case 'name': {
        if (type.key === 'System.Nullable`1' && type.args.length === 1) return `${inner(type.args[0])}?`;
        const hasFlag = !type.isValueType || type.args.length > 0;
        const mark = hasFlag && nextFlag() === 2 ? '?' : '';
        return this.name(type, type.args.map(inner)) + mark;
      }
    }
  }

  /** One `[…]` for each that says something about the type or member. */
  attributes(attributes: readonly Attribute[], target = ''): string[] {
    return attributes
      .filter(({ type }) => !NOISE.test(type.key))
      .map((attribute) => {
        const { positional, named } = attribute.arguments(this.enums);
        // A last array was most likely written as `params`, and the rules for source expect that.
        const last = positional.at(-1);
        const given = last?.kind === 'array' ? [...positional.slice(0, -1), ...last.items] : positional;
        const args = [
          ...given.map((value) => this.value(value)),
          ...named.map(([name, value]) => `${isIdentifier(name) ? identifier(name) : UNNAMED} = ${this.value(value)}`),
        ];
        const name = this.type(attribute.type, { ofType: [] }).replace(/(?<=[^.])Attribute(?=<|$)/, '');
        return `[${target}${name}${args.length > 0 ? `(${args.join(', ')})` : ''}]`;
      });
  }

  value(value: AttributeValue): string {
    switch (value.kind) {
      case 'literal':
        return value.isChar ? `(char)${value.value}` : literal(value.value);
      case 'type':
        return `typeof(${this.type(value.type, { ofType: [] })})`;
      case 'array':
        return `new object[] { ${value.items.map((item) => this.value(item)).join(', ')} }`;
      case 'enum': {
        const type = this.name(value.type, []);
        const members = this.enums(value.type)?.members;
        if (!members) return `${type}.${UNNAMED}`;
        const name = members.find(([each, number]) => number === value.value && isIdentifier(each))?.[0];
        return name === undefined ? `(${type})(${value.value})` : `${type}.${identifier(name)}`;
      }
    }
  }

  /** Without arguments, a generic type is written as in `typeof(Box<>)`. */
  private name(type: TypeName, args: readonly string[]): string {
    const keyword = KEYWORD_OF.get(type.key);
    if (keyword) return keyword;
    const [namespace, local] = [namespaceOf(type.key), localNameOf(type.key).split('+')];
    const full = [...(namespace === '' ? [] : namespace.split('.')), ...local];
    const arities = full.map((part) => Number(/`(\d{1,3})$/.exec(part)?.[1] ?? 0));
    const arity = arities.reduce((sum, each) => sum + each);
    if (!full.map(withoutArity).every(isIdentifier) || (args.length > 0 && args.length !== arity)) return UNNAMED;
    const isFree = (parts: readonly string[]): boolean =>
      (this.meanings.get(parts.join('.'))?.key ?? type.key) === type.key && !this.taken.has(parts.join('.'));
    const parts = isFree(local) && !IN_BOTH_LIBRARIES.test(type.key) ? local : full;
    if (!isFree(parts)) return UNNAMED;
    this.meanings.set(parts.join('.'), type);
    if (parts === local && namespace !== '') this.namespaces.add(namespace);
    const left = [...args];
    return parts
      .map((part, index) => {
        const count = arities[full.length - parts.length + index];
        const list = args.length > 0 ? left.splice(0, count).join(', ') : ','.repeat(Math.max(0, count - 1));
        return identifier(withoutArity(part)) + (count > 0 ? `<${list}>` : '');
      })
      .join('.');
  }
}
