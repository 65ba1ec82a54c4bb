// Tells interfaces from abstract classes.
import { simpleNameOf } from '../../model/names';
import type { Type } from '../../model/types';

/** A map says only that a type is abstract, so there .NET's naming convention decides. */
export function isInterface({ declaration }: Type): boolean {
  return (
    declaration?.isInterface ?? (declaration?.abstract === true && /^I[A-Z][a-z]/.test(simpleNameOf(declaration.name)))
  );
}
