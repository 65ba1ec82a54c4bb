// Values that are made on first use.
import { libraryField, workedOutApart } from '../language/fields';
import type { Run } from '../run';
import { UNASSIGNED, type Value } from '../values/values';
import { modelsOf, type Family } from './model';

export const LAZY: Family = modelsOf('Lazy', {
  Value: (target, { run }) => {
    const cell = libraryField(target, '<value>', UNASSIGNED);
    if (cell.value !== UNASSIGNED) return cell.value;
    const [type] = target.type.args;
    const factory = target.args.find(({ kind }) => kind === 'callable');
    const make = (maker: Run): Value => (factory ? maker.apply(factory) : maker.language.construct(maker, type, []));
    // A singleton outlives the run that first asks for it, and other code adds to its tables.
    if (target.owner.isShared && type?.symbol && (run.purpose === 'reading' || run.isThorough)) {
      cell.value = run.unknown('a singleton is defined by itself', [], type);
      cell.value = workedOutApart(run, type, make);
    } else run.state.write(cell, make(run));
    return cell.value;
  },
});
