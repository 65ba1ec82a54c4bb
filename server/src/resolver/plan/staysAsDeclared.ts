// Tells the places where nothing but a hint or metadata can make an object anything else than the declared class.
import type { Place } from './place';

/** What the keys of the serializers' own hints and metadata begin with. */
export const SIGILS = ['$', '_'];

export function staysAsDeclared(place: Place): boolean {
  const { type, existing, plan } = place;
  const { quirks } = plan.serializer;
  if (type.kind !== 'class' || !place.isConcreteClass || existing || place.converter) return false;
  if (quirks.isHintKey || quirks.refuses?.(type) || place.faults.length > 0) return false;
  const { by, keys, requiresTag } = place.selector;
  if (by !== 'hint' || requiresTag || place.hasWhenMembers) return false;
  return [...keys, ...plan.hintKeys].every((key) => SIGILS.includes(key[0]));
}
