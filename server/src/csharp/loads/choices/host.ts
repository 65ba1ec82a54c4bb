// What the choices need of the settings that they belong to.
import type { Settings } from '../../../model/program';
import { outcomeOf } from '../../evaluation/entries';
import { frameOf } from '../../evaluation/state/frame';
import type { Stopped, Thrown } from '../../evaluation/notes';
import { Run, type Purpose } from '../../evaluation/run';
import { NO_TYPE_ARGUMENTS } from '../../evaluation/values/types';
import type { World } from '../../evaluation/world';
import type { Instance, Item, Value } from '../../evaluation/values/values';
import type { SourceFile } from '../../syntax/syntax';
import { STEPS } from '../../evaluation/limits';
import type { SerializerApi } from '../../serializerApi';

export interface Host extends Settings {
  readonly world: World;
  readonly api: SerializerApi;
  readonly file: SourceFile;
  readonly isAssumed: boolean;
  /** The converters in the settings. */
  readonly listed: readonly Item[];
  readonly modifiers: readonly Value[];
  readonly resolver: Instance | undefined;
  asObject(run: Run, type: string): Instance;
}

export function runIn({ world, file }: Pick<Host, 'world' | 'file'>, purpose: Purpose = 'reading'): Run {
  const run = new Run(world, purpose, false);
  if (purpose === 'registering') Object.assign(run, { isThorough: true, steps: STEPS.modifier });
  run.frame = frameOf({ site: { file, namespace: file.top }, typeArguments: NO_TYPE_ARGUMENTS, memberName: '' });
  return run;
}

/** Evaluates something, and leaves static state as it was. */
export function evaluated(
  host: Pick<Host, 'world' | 'file'>,
  body: (run: Run) => Value,
  purpose?: Purpose,
): Value | Thrown | Stopped {
  const run = runIn(host, purpose);
  const outcome = outcomeOf(() => body(run));
  run.state.rollBack();
  return outcome;
}
