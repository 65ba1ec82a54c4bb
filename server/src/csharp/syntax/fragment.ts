// Parses one declaration with tree-sitter, and turns its nodes into plain syntax.
import type { Node, Parser } from 'web-tree-sitter';
import type { Span } from '../../json/tree';
import { limits } from '../../model/limits';
import { numberLiteral, textLiteral, unescaped, UNKNOWN } from './literals';
import {
  nameSyntax,
  type AttributeSyntax,
  type Expression,
  type NamePart,
  type ParameterSyntax,
  type TypeSyntax,
} from './syntax';

const INTEGER_CAST = /^\(\s*(?:s?byte|u?short|u?int|u?long)\s*\)/;

/** A node's named children by their type, fetched once: each call into WebAssembly costs. */
export class Children {
  readonly all: readonly Node[];
  private readonly types: readonly string[];

  constructor(node: Node | null | undefined) {
    this.all = node?.namedChildren ?? [];
    this.types = this.all.map((child) => child.type);
  }

  of(type: string): Node[] {
    return this.all.filter((_, index) => this.types[index] === type);
  }

  first(type: string): Node | undefined {
    return this.all[this.types.indexOf(type)];
  }
}

/** Valid C# that the grammar refuses: a constraint, two keywords as names, an unsafe finalizer, an accessor's attribute. */
const UNKNOWN_TO_GRAMMAR =
  /\ballows\s+ref\s+struct\b|(?<=[=,(]\s{0,9})(?:async|await)(?=\s*[;,)])|\bunsafe(?=\s+~)|\[(?:get|set|init)\s*:[^[\]]*\]/g;

const DEEPEST_EXPRESSION = 200;

export class Fragment {
  /** `shift` turns an offset in `code` into one in the file's `text`. */
  constructor(
    private readonly code: string,
    private readonly text: string,
    private readonly shift: number,
  ) {}

  /** The tree is freed when `read` returns, so no node may outlive it. */
  parse<Result>(parser: Parser, read: (root: Node) => Result): Result {
    const tree = parser.parse(
      this.code.replace(UNKNOWN_TO_GRAMMAR, (found) => (found[0] === 'a' ? '_' : '').padEnd(found.length)),
    );
    if (!tree) throw new Error('The C# grammar is not loaded.');
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  }

  span(node: Node): Span {
    return { start: node.startIndex + this.shift, end: node.endIndex + this.shift };
  }

  word(node: Node): string {
    const word = this.code.slice(node.startIndex, node.endIndex).replace(/^@/, '');
    // Strings are masked, so a backslash can only be an escape in a name.
    return word.includes('\\') ? unescaped(word) : word;
  }

  modifiers(children: Children): string[] {
    return children.of('modifier').map((node) => this.word(node));
  }

  attributes(lists: readonly Node[]): AttributeSyntax[] {
    return lists.flatMap((list) => {
      const children = new Children(list);
      const specifier = children.first('attribute_target_specifier');
      const target = specifier && this.word(specifier).replace(/\s*:$/, '');
      return children.of('attribute').flatMap((node) => {
        const [nameNode, argumentList] = node.namedChildren;
        const name = this.type(nameNode);
        const args = new Children(argumentList).of('attribute_argument').map((argument) => this.argument(argument));
        return name.kind === 'name' ? [{ name, target, args, span: this.span(node) }] : [];
      });
    });
  }

  parameters(list: Node | null | undefined): ParameterSyntax[] {
    if (!list) return [];
    // The grammar puts the parts of a `params` parameter directly in the list.
    return [...new Children(list).of('parameter'), list].flatMap((node) => {
      const name = node.childForFieldName('name');
      if (!name) return [];
      const children = new Children(node);
      const type = node.childForFieldName('type');
      return [
        {
          name: this.word(name),
          nameSpan: this.span(name),
          span: this.span(node),
          attributes: this.attributes(children.of('attribute_list')),
          modifiers: this.modifiers(children),
          type: this.type(type),
          typeSpan: type ? this.span(type) : undefined,
          isOptional: name.nextSibling?.type === '=',
        },
      ];
    });
  }

  type(node: Node | null | undefined, depth = 0): TypeSyntax {
    if (!node || depth > limits.genericDepth) return { kind: 'unknown', text: '…' };
    const inner = (child: Node | null | undefined): TypeSyntax => this.type(child, depth + 1);
    const source = this.code.slice(node.startIndex, node.endIndex);
    if (/^[\w.]+$/.test(source)) return nameSyntax(source);
    switch (node.type) {
      case 'identifier':
        return nameSyntax(this.word(node));
      case 'generic_name': {
        const [name, list] = node.namedChildren;
        const args = list.namedChildren.map(inner);
        const unbound = (): TypeSyntax[] =>
          this.word(list)
            .split(',')
            .map(() => ({ kind: 'unknown', text: '' }));
        return nameSyntax(this.word(name), args.length > 0 ? args : unbound());
      }
      case 'alias_qualified_name':
      case 'member_access_expression':
      case 'qualified_name': {
        const [left, right] = [inner(node.firstNamedChild), inner(node.lastNamedChild)];
        if (right.kind !== 'name') break;
        // An extern alias only says which assembly is meant.
        if (node.type === 'alias_qualified_name') return { ...right, isGlobal: true };
        if (left.kind === 'name') return { ...left, parts: [...left.parts, ...right.parts] satisfies NamePart[] };
        break;
      }
      case 'nullable_type':
        return { kind: 'nullable', inner: inner(node.firstNamedChild) };
      case 'array_type': {
        const ranks = this.word(node.lastNamedChild ?? node)
          .split(',')
          .slice(0, limits.genericDepth);
        return ranks.reduce<TypeSyntax>(
          (element, _, index) => ({ kind: 'array', element, ...(index > 0 && { rank: index + 1 }) }),
          inner(node.firstNamedChild),
        );
      }
      case 'tuple_type':
        return nameSyntax(
          'System.ValueTuple',
          node.namedChildren.map((element) => inner(element.childForFieldName('type'))),
        );
      case 'primary_constructor_base_type':
        return inner(node.firstNamedChild);
    }
    return { kind: 'unknown', text: source };
  }

  expression(node: Node | null | undefined, depth = 0): Expression {
    if (!node || depth > DEEPEST_EXPRESSION) return UNKNOWN;
    const inner = (child: Node | null | undefined): Expression => this.expression(child, depth + 1);
    switch (node.type) {
      case 'string_literal': {
        const { start, end } = this.span(node);
        return textLiteral(this.text.slice(start, end));
      }
      case 'integer_literal':
      case 'real_literal':
        return numberLiteral(this.word(node));
      case 'boolean_literal':
        return { kind: 'literal', value: this.word(node) === 'true' };
      case 'null_literal':
      case 'default_expression':
        return { kind: 'literal', value: null };
      case 'typeof_expression':
        return { kind: 'typeof', type: this.type(node.firstNamedChild) };
      case 'object_creation_expression':
        return { kind: 'new', type: this.type(node.childForFieldName('type')) };
      case 'implicit_object_creation_expression':
      case 'collection_expression':
        return { kind: 'new' };
      case 'parenthesized_expression':
      case 'checked_expression':
      case 'postfix_unary_expression':
        return inner(node.lastNamedChild);
      case 'cast_expression':
        // An enum member that is cast to an integer stands for its number, as it does after a unary plus.
        return INTEGER_CAST.test(this.word(node))
          ? { kind: 'operation', operator: '+', operands: [inner(node.lastNamedChild)] }
          : inner(node.lastNamedChild);
      case 'prefix_unary_expression':
        return { kind: 'operation', operator: this.word(node)[0], operands: [inner(node.lastNamedChild)] };
      case 'binary_expression': {
        const operands = [inner(node.firstNamedChild), inner(node.lastNamedChild)];
        return { kind: 'operation', operator: node.childForFieldName('operator')?.type ?? '', operands };
      }
      case 'invocation_expression': {
        const named = /^nameof\s*\((?:.*\.)?\s*@?([\p{L}\p{N}_]+)\s*(?:<.*>\s*)?\)$/su.exec(this.word(node));
        return named ? { kind: 'literal', value: named[1] } : UNKNOWN;
      }
      default: {
        const name = this.type(node);
        return name.kind === 'name' ? name : UNKNOWN;
      }
    }
  }

  private argument(node: Node): AttributeSyntax['args'][number] {
    const value = node.lastNamedChild;
    const pair = value?.type === 'assignment_expression' ? value : node;
    const name = pair.namedChildCount > 1 ? pair.firstNamedChild : null;
    return {
      name: name ? this.word(name) : undefined,
      value: this.expression(pair.lastNamedChild),
      span: this.span(node),
    };
  }
}
