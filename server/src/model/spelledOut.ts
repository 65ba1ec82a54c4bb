// A declaration from C# works most of its facts out on first use, through its prototype. Spreading it would lose those.
import type { TypeDeclaration } from './declaration';

export function spelledOut(declaration: TypeDeclaration): TypeDeclaration {
  const copy: TypeDeclaration = { ...declaration };
  for (const key in declaration) Object.assign(copy, { [key]: declaration[key as keyof TypeDeclaration] });
  return copy;
}
