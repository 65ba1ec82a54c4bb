// Renames a type that a map declares: there, and in every hint that names it.
import { editInFile, spanInFile } from '../json/embedded';
import { applyEdits, type FileEdit, type TextEdit } from '../json/textEdit';
import type { Span } from '../json/tree';
import { isCompiledType } from '../model/compiledTypes';
import { spelledOut } from '../model/spelledOut';
import type { TypeDeclaration } from '../model/declaration';
import { simpleNameOf } from '../model/names';
import { named } from '../model/typeExpression';
import type { TypeModel } from '../model/typeModel';
import type { Type } from '../model/types';
import type { BoundDocument, MapDocument } from '../resolver/analysis';
import type { Evidence } from '../resolver/choice';
import { retag } from '../rules/fixes/hints';
import { mergeByFile } from '../rules/rule';
import { ContractHints } from '../serializers/hints/contractHints';
import { parseTypeName, type TypeName } from '../serializers/hints/typeNameParser';
import { lookUpReference, mapOriginOf } from '../typemap/checkTypeMap';
import { cursorAt, declarationInMapAt, declarationsIn, subjectAt } from './cursor';
import { declarationAt } from './definition';
import { namingNode, typesOf } from './references';

/** Its message tells the user why not. */
export class RenameRefused extends Error {}

export function prepareRename(analysis: BoundDocument | MapDocument, offset: number): { span: Span; name: string } {
  const name = simpleNameOf(renameable(analysis, offset).name);
  const subject = analysis.kind === 'bound' ? subjectAt(cursorAt(analysis, offset)) : undefined;
  const span =
    analysis.kind === 'map'
      ? declarationInMapAt(analysis, offset)?.span
      : subject && spanInFile(subject.tree, subject.span);
  return { span: span ?? { start: offset, end: offset }, name };
}

export async function rename(
  analysis: BoundDocument | MapDocument,
  offset: number,
  newName: string,
  documents: AsyncIterable<BoundDocument>,
): Promise<FileEdit[]> {
  const target = renameable(analysis, offset);
  const { map, model } = typesOf(analysis);
  if (newName === simpleNameOf(target.name)) return [];
  checkName(newName, target, model);
  const renaming = new Renaming(target, newName);
  const inMap = (span: Span, declaration: TypeDeclaration): TextEdit[] => {
    const written = map.tree.text.slice(span.start, span.end);
    const text = renaming.ofName(written, declaration);
    return text === written ? [] : [{ start: span.start, end: span.end, text }];
  };
  const edits: FileEdit[] = [
    {
      uri: map.uri,
      edits: [
        ...model.declarations.flatMap((each) => {
          const origin = mapOriginOf(each);
          return origin ? inMap(origin, each) : [];
        }),
        ...map.references.flatMap((reference) =>
          lookUpReference(reference, model).flatMap((each) => inMap(reference, each)),
        ),
      ],
    },
  ];
  for await (const { uri, resolution } of documents) {
    const steps = resolution.withEmbedded().flatMap(({ choices }) => [...choices].flatMap((choice) => choice.steps));
    edits.push({ uri, edits: steps.flatMap((step) => renaming.ofHint(step)) });
  }
  return mergeByFile(edits);
}

function renameable(analysis: BoundDocument | MapDocument, offset: number): TypeDeclaration {
  const target = declarationAt(analysis, offset);
  if (!target?.origins.length) throw new RenameRefused('Only a type that the map declares can be renamed here.');
  if (isCompiledType(target))
    throw new RenameRefused(
      `${simpleNameOf(target.name)} is compiled into ${target.assembly}, and cannot be renamed here.`,
    );
  if (target.origins[0].source === 'code') {
    throw new RenameRefused(
      `${simpleNameOf(target.name)} is declared in C#. Rename it there; a quick fix on any stale hint then rewrites them all.`,
    );
  }
  return target;
}

function checkName(name: string, target: TypeDeclaration, model: TypeModel): void {
  if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) throw new RenameRefused(`"${name}" is not a class name.`);
  // Even a namesake in another namespace would change what the short name means.
  const taken = model.index.lookUp(named(name, ...target.typeParameters.map((each) => named(each)))).at(0);
  if (taken ?? ['any', 'dynamic', 'Json', ...target.typeParameters].includes(name))
    throw new RenameRefused(`There is already a type called ${taken?.name ?? name}.`);
}

class Renaming {
  /** Which part of a dotted name changes, counted from the start of the full name. */
  private readonly position: number;

  constructor(
    private readonly target: TypeDeclaration,
    private readonly newName: string,
  ) {
    this.position = target.name.split(/[.+]/).length - 1;
  }

  /** A whole or partial name of a declaration, after the rename. Types nested in the target change with it. */
  ofName(written: string, declaration: TypeDeclaration): string {
    if (!this.affects(declaration)) return written;
    const parts = written.split(/(?<=[.+])/);
    const index = this.position - (declaration.name.split(/[.+]/).length - parts.length);
    return parts.map((part, at) => (at === index ? part.replace(/^[^.+<`]+/, this.newName) : part)).join('');
  }

  ofHint(step: Evidence): TextEdit[] {
    const { tree, place, named: type } = step;
    const node = namingNode(step);
    const affected = type ? declarationsIn(type).filter((each) => this.affects(each)) : [];
    const hint = tree.content(node);
    // A tag or alias was chosen by hand, and does not follow the name.
    const isStated =
      place.selector.entries.tagged(hint) !== undefined ||
      (['aliases', 'formerNames'] as const).some((list) => place.plan.typesListing(list, hint).length > 0);
    if (!type || affected.length === 0 || step.by === 'shape' || isStated || !tree.isQuoted(node)) return [];
    const { model } = place.plan;
    const contracts = new ContractHints(model);
    const respelt =
      hint.includes(':') || contracts.spell(type) === hint
        ? this.ofContract(hint, contracts.spell(this.ofType(type, model)))
        : this.ofTypeName(hint, affected);
    return respelt === hint ? [] : [editInFile(tree, retag(tree, node, respelt))];
  }

  /** The namespace stays as it was written, short or in full. */
  private ofContract(hint: string, spelt: string | undefined): string {
    return spelt === undefined ? hint : hint.replace(/^[^:]*/, () => spelt.split(':')[0]);
  }

  private ofTypeName(hint: string, affected: readonly TypeDeclaration[]): string {
    const editsIn = ({ name, nameSpan, args }: TypeName): TextEdit[] => {
      const declaration = affected.find(
        (each) => each.name === name || each.name.endsWith(`.${name}`) || each.name.endsWith(`+${name}`),
      );
      const own = declaration
        ? [{ ...nameSpan, text: this.ofName(hint.slice(nameSpan.start, nameSpan.end), declaration) }]
        : [];
      return [...own, ...args.flatMap(editsIn)];
    };
    const { typeName } = parseTypeName(hint);
    return typeName ? applyEdits(hint, editsIn(typeName)) : hint;
  }

  private ofType(type: Type, model: TypeModel): Type {
    const { declaration } = type;
    const args = type.args.map((arg) => this.ofType(arg, model));
    if (!declaration) return type.kind === 'list' ? model.arrayOf(args[0]) : type;
    return model.instantiate(
      this.affects(declaration)
        ? { ...spelledOut(declaration), name: this.ofName(declaration.name, declaration) }
        : declaration,
      args,
    );
  }

  private affects({ name, typeParameters }: TypeDeclaration): boolean {
    return name === this.target.name
      ? typeParameters.length === this.target.typeParameters.length
      : name.startsWith(`${this.target.name}+`);
  }
}
