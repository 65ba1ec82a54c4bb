// Embedded resources, and the files of game engines.
import { collection } from '../values/collections';
import { concatenate } from '../language/operators';
import type { Run } from '../run';
import { stringOf, text, type Unknown, type Value } from '../values/values';
import { textAt } from './files';
import { models, type Call, type Family } from './model';

/** For the name of any resource, what the code has last asked of its start, middle and end. */
const tests = new WeakMap<Unknown, Map<string, Value>>();

function testsOn(value: Value): Map<string, Value> | undefined {
  return value.kind === 'unknown' ? tests.get(value.original ?? value) : undefined;
}

function anyName(run: Run): Unknown {
  return { ...run.unknown('what a folder holds is not known', [], run.types.library('string')), listing: 'names' };
}

function anyNames({ run }: Call): Value {
  return collection(run, [{ value: anyName(run), certainty: 'many' }]);
}

/** Code that picks a resource from the list of them all is taken to read those that pass its tests. */
function narrowed(run: Run, name: Value): Value {
  const options = name.kind === 'unknown' ? (name.options ?? [name]) : [];
  const asked = options.map(testsOn).find((each) => each?.size);
  if (!asked) return name;
  const [whole, start, middle, end] = ['Equals', 'StartsWith', 'Contains', 'EndsWith'].map((test) => asked.get(test));
  const isFileName = (part: Value | undefined): boolean => /\w\.\w+$/.test(stringOf(part) ?? '');
  if (whole || (end && isFileName(end)) || (middle && isFileName(middle) && !end))
    return whole ?? end ?? middle ?? name;
  return concatenate(run, [start ?? middle ?? text(''), anyName(run), ...(end ? [end] : [text('.'), anyName(run)])]);
}

export const RESOURCES: Family = [
  ...models('Assembly#,unknown#', {
    'GetManifestResourceStream(name | type, name)': ({ run, args }) =>
      textAt(run, narrowed(run, args[args.length - 1]), true),
    GetManifestResourceNames: ({ run }) => {
      const name = run.unknown('the names of the resources are not known', [], run.types.library('string'));
      tests.set(name, new Map());
      return collection(run, [{ value: name, certainty: 'many' }]);
    },
  }),
  ...models('unknown#', {
    'Equals StartsWith Contains EndsWith(value, ...)': ({ target, name, args }) =>
      void testsOn(target)?.set(name, args[0]),
    // Godot lists the bare names in a folder.
    GetFiles: anyNames,
    'GetFilesAt(path)': anyNames,
    GetNext: ({ run }) => anyName(run),
  }),
  // A .resx file mostly gives a resource the name of its file.
  ...models('ResourceManager#,unknown#', {
    'GetString GetObject(name, culture?)': ({ run, target, args: [name] }) => {
      const isManager =
        (target.kind === 'unknown' || target.kind === 'instance') && target.type?.name === 'ResourceManager';
      return isManager && name?.kind === 'string' ? textAt(run, text(`${name.value}.json`), true) : undefined;
    },
  }),
  ...models('Resources.', {
    'Load LoadAll(path, systemTypeInstance?)': ({ run, name, args }) => {
      const any = anyName(run);
      const asset = textAt(
        run,
        concatenate(run, [text('Resources/'), args[0], ...(name === 'Load' ? [] : [text('/'), any]), text('.'), any]),
      );
      return name === 'Load' ? asset : collection(run, [{ value: asset, certainty: 'many' }]);
    },
  }),
];
