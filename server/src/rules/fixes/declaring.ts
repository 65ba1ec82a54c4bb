// Fixes to the types themselves. Each goes where the truth lives: into C# for a type from there, else into the map.
import type { PlainObject, PlainValue } from '../../json/layout';
import type { FileEdit } from '../../json/textEdit';
import { isCompiledType } from '../../model/compiledTypes';
import type { Tag } from '../../model/declaration';
import { capitalized, namespaceOf, simpleNameOf } from '../../model/names';
import type { NewMember } from '../../model/sources';
import { formatTypeExpression, named, type TypeExpression } from '../../model/typeExpression';
import type { TypeModel } from '../../model/typeModel';
import type { ClassType, Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import type { Place } from '../../resolver/plan/place';
import { mapOriginOf } from '../../typemap/checkTypeMap';
import { MapEditor, type Path } from '../../typemap/mapEditor';

/** A compiled type is not, as no fix can change it. */
export function isFromCode(type: Type | undefined): boolean {
  return type?.declaration?.origins[0]?.source === 'code' && !isCompiledType(type.declaration);
}

/** Ends a fix's title when the fix is not in the map. */
export function inFileOf(type: Type | undefined): string {
  const uri = isFromCode(type) ? type?.declaration?.origins[0].uri : undefined;
  return uri === undefined ? '' : ` in ${decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1))}`;
}

/** The shortest way for a map to write a type. */
export function nameInMap(type: Type, model: TypeModel): string {
  // A short name would have every assembly searched, and any new package could make it ambiguous.
  if (isCompiledType(type.declaration)) return type.name;
  const name =
    type.args.length === 0 && type.kind !== 'primitive' && type.declaration
      ? simpleNameOf(type.declaration.name)
      : undefined;
  return name !== undefined && model.link(named(name)) === type ? name : type.name;
}

export function expressionInMap(expression: TypeExpression, model: TypeModel): string {
  return expression.kind === 'name' && expression.args.length === 0
    ? nameInMap(model.link(expression), model)
    : formatTypeExpression(expression);
}

/** The type on which the known types of a place are listed; undefined when only the serializer's own list can be. */
export function registryOf(place: Place): ClassType | undefined {
  const { by, owner } = place.selector;
  if (by !== 'hint' || !owner || place.plan.serializer.hint.knownTypes === 'own') return owner;
  const classes = [owner, ...owner.ancestors].filter(
    (type): type is ClassType => type.kind === 'class' && !type.declaration.isInterface,
  );
  return classes.find((type) => type.knownTypes.length > 0 && !type.declaration.resolveBy) ?? classes.at(0);
}

/** Attributes cannot add to a way of choosing that only the map knows of. */
export function registersInCode(registry: ClassType | undefined): boolean {
  return isFromCode(registry) && !(registry?.declaration.resolveBy && mapOriginOf(registry.declaration));
}

export function knownTypesPath(editor: MapEditor, binding: Binding, registry: ClassType | undefined): Path {
  return [...(registry ? editor.pathOfType(registry.declaration) : editor.pathOfEntry(binding.entry)), 'knownTypes'];
}

export function knownTypeEntry(type: string, tag: Tag | undefined): PlainValue {
  return tag === undefined ? type : { type, tag };
}

/** Makes a type a known type of a place. `tag` is the value that is to ask for it. */
export function register(
  binding: Binding,
  place: Place,
  type: Type,
  tag: Tag | undefined,
  editor = new MapEditor(binding.map),
): FileEdit[] {
  const registry = registryOf(place);
  const inCode =
    registry && registersInCode(registry) ? binding.sources?.registerKnownType(registry, type, tag) : undefined;
  if (inCode) return [...inCode.edits, ...editor.finish()];
  const needsTag =
    place.selector.by === 'hint' ? place.plan.serializer.hint.knownTypes === 'own' : tag !== place.tagFor(type);
  const entry = knownTypeEntry(nameInMap(type, binding.plan.model), needsTag ? tag : undefined);
  return editor.add(knownTypesPath(editor, binding, registry), [entry]).finish();
}

export function addMember(binding: Binding, owner: ClassType, member: NewMember): FileEdit[] {
  const inCode = isFromCode(owner) ? binding.sources?.addMember(owner, member) : undefined;
  if (inCode) return [...inCode.edits];
  const editor = new MapEditor(binding.map);
  return editor
    .set([...editor.pathOfType(owner.declaration), 'members'], membersInMap([member], binding.plan.model))
    .finish();
}

export function membersInMap(members: readonly NewMember[], model: TypeModel): PlainObject {
  return Object.fromEntries(members.map(({ name, type }) => [name, expressionInMap(type, model)]));
}

/** A class name from free text: `user-joined` gives `UserJoined`. */
export function classNameFrom(text: string): string {
  return text
    .split(/[^\p{L}\p{N}]+/u)
    .map(capitalized)
    .join('');
}

export function namespaceOfType(type: Type | undefined): string {
  return type?.declaration?.origins.length ? namespaceOf(type.declaration.name) : '';
}

/** Any other name is encoded when it is written, so no contract could answer to it. */
export function isContractName(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_.-]*$/u.test(name);
}
