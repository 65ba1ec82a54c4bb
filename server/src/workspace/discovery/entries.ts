// The entries that a map would have for what no map binds.
import { cached, memoized } from '../../model/groups';
import type { StatedOptions } from '../../model/options';
import type { Load } from '../../model/program';
import { named, parseTypeExpression } from '../../model/typeExpression';
import type { Binding } from '../../resolver/analysis';
import type { DocumentEntry } from '../../typemap/typeMap';
import { SERIALIZERS } from '../../serializers';
import type { LinkedProject } from '../maps/linkedProject';

export const BLANK_ENTRY: DocumentEntry = {
  index: -1,
  files: [],
  root: named('object'),
  at: '',
  knownTypes: [],
  serializer: SERIALIZERS[0].id,
  isSerializerStated: false,
  options: {},
};

export const asInferred = memoized((entry: DocumentEntry): DocumentEntry => ({ ...entry, isInferred: true }));

const entriesOf = memoized<LinkedProject, Map<string, DocumentEntry | undefined>>(() => new Map());

/** Undefined when `root` is no type expression. */
export function entryFor(
  project: LinkedProject,
  root: string,
  serializer: string,
  options = project.map.options,
): DocumentEntry | undefined {
  return cached(entriesOf(project), JSON.stringify([serializer, options, root]), () => {
    const parsed = parseTypeExpression(root);
    return parsed.error === undefined
      ? { ...BLANK_ENTRY, root: parsed.expression, serializer, isSerializerStated: true, options }
      : undefined;
  });
}

export function bindingOf(project: LinkedProject, load: Load): Binding {
  return project.bind(BLANK_ENTRY, load, false, true);
}

/** With no load's settings. */
export function bindingTo(project: LinkedProject, root: string, serializer: string, options: StatedOptions): Binding {
  return project.bind(entryFor(project, root, serializer, options) ?? BLANK_ENTRY, undefined, false, false);
}
