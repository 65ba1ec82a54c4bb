// Go to definition, and to type definition.
import { spanInFile } from '../json/embedded';
import { NO_NODE, type Span } from '../json/tree';
import type { TypeDeclaration } from '../model/declaration';
import { simpleNameOf } from '../model/names';
import type { Analysis } from '../resolver/analysis';
import { cursorAt, declarationInMapAt, declarationsIn, subjectAt, typeOfSubject, type Cursor } from './cursor';

export interface Location extends Span {
  readonly uri: string;
}

export function definition(analysis: Analysis, offset: number): Location[] {
  if (analysis.kind === 'bound') {
    const cursor = cursorAt(analysis, offset);
    const { resolution, tree, node } = cursor;
    const id = node === NO_NODE ? undefined : resolution.references.get(tree.kind(node) === 'key' ? node + 1 : node);
    if (id !== undefined) return [{ uri: analysis.uri, ...spanInFile(tree, tree.span(id)) }];
    const subject = subjectAt(cursor);
    if (subject?.kind === 'choice' && subject.test?.isMatch) return [subject.test.origin];
    if (subject?.kind === 'enum') return subject.type.declaration.origins.slice(0, 1);
    if (subject?.kind === 'member') return subject.member.declaration.origin ? [subject.member.declaration.origin] : [];
  }
  return declarationAt(analysis, offset)?.origins.slice(0, 1) ?? [];
}

/** From anywhere in an object, or from a member to its type. */
export function typeDefinition(analysis: Analysis, offset: number): Location[] {
  if (analysis.kind !== 'bound') return definition(analysis, offset);
  const cursor = cursorAt(analysis, offset);
  const subject = subjectAt(cursor);
  const type = subject && typeOfSubject(subject);
  const named = type ? declarationsIn(type) : [];
  return [...new Set(named.length > 0 ? named : enclosingDeclarations(cursor))].flatMap(({ origins }) =>
    origins.slice(0, 1),
  );
}

/** The type that is named at an offset: in a generic hint, the argument under the cursor. */
export function declarationAt(analysis: Analysis, offset: number): TypeDeclaration | undefined {
  if (analysis.kind !== 'bound')
    return analysis.kind === 'map' ? declarationInMapAt(analysis, offset)?.declaration : undefined;
  const cursor = cursorAt(analysis, offset);
  const subject = subjectAt(cursor);
  const type = subject?.kind === 'choice' ? typeOfSubject(subject) : undefined;
  const declarations = type ? declarationsIn(type) : [];
  const { text } = cursor.tree;
  const word =
    (/[\p{L}\p{N}_.+]*$/u.exec(text.slice(Math.max(0, cursor.offset - 200), cursor.offset))?.[0] ?? '') +
    (/^[\p{L}\p{N}_.+]*/u.exec(text.slice(cursor.offset, cursor.offset + 200))?.[0] ?? '');
  return declarations.find(({ name }) => simpleNameOf(name) === simpleNameOf(word)) ?? declarations.at(0);
}

function enclosingDeclarations({ resolution, tree, node }: Cursor): TypeDeclaration[] {
  for (let at = node; at !== NO_NODE; at = tree.parent(at)) {
    const choice = resolution.choiceAt(at);
    const declarations = choice ? declarationsIn(choice.type ?? choice.declared) : [];
    if (declarations.length > 0) return declarations;
  }
  return [];
}
