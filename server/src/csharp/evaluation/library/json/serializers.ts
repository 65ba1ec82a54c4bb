// What the serializers have in common: the lists in their settings, and the objects that they have read.
import { libraryList, typeOfMember } from '../../language/fields';
import { stringOf } from '../../values/values';
import { modelsOf, modelsOn, type Family } from '../model';
import { memberAt } from './values';

export const OF_ANY_SERIALIZER: Family = [
  ...modelsOn('instance', { Converters: (target, { run, name }) => libraryList(run, target, name) }),
  ...modelsOf('source', {
    'member(name)': (target, { run, args }) => {
      const name = stringOf(args[0]) ?? '';
      const [found] = run.codebase.find(target.type, name) ?? [];
      const isComputed = found?.member.code?.body !== undefined && !found.member.setter;
      if (!target.source || !found || isComputed || !run.probe) return undefined;
      const value = memberAt(run, target.source, name, typeOfMember(run, found));
      // A constructor that we have not run may have set what the JSON does not.
      const isUntold =
        !target.source.read.fillsInstance &&
        run.codebase.find(target.type, '.ctor')?.some(({ member }) => member.code?.body);
      return value ?? (isUntold ? run.unknown(`a constructor may set \`${name}\``) : undefined);
    },
  }),
];
