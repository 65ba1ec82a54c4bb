// What all evaluations of one set of C# files share: its static state and its settings, each worked out on first use.
import { cached } from '../../model/groups';
import type { Settings } from '../../model/program';
import { Codebase } from '../evaluation/codebase';
import { CSHARP } from '../evaluation/language';
import type { Run } from '../evaluation/run';
import { SharedState } from '../evaluation/state/sharedState';
import {
  NULL,
  numberOf,
  type Collection,
  type Instance,
  type TypeValue,
  type Value,
} from '../evaluation/values/values';
import type { Wanted, World } from '../evaluation/world';
import { assumedConfiguration } from './arrivals';
import type { Binder } from '../symbols/binder';
import { Constants } from '../symbols/constants';
import { parseFile } from '../syntax/parseFile';
import { runIn } from './choices/host';
import { configurationOf, keyOf } from './settings';
import type { Configuration } from './settings/configuration';
import { MADE_FROM, ProgramSettings } from './settings/programSettings';

const NO_FILE = parseFile('', '');

export class ProgramWorld implements World {
  readonly codebase: Codebase;
  readonly language = CSHARP;
  readonly shared: SharedState;
  private readonly settings = new Map<string, ProgramSettings>();
  private readonly settingsById: ProgramSettings[] = [];

  constructor(binder: Binder) {
    this.codebase = new Codebase(binder, new Constants(binder));
    this.shared = new SharedState(this);
  }

  assumedSettings(serializer: string): Settings {
    const key = `assumed ${serializer}`;
    const configuration = (): Configuration => assumedConfiguration(runIn({ world: this, file: NO_FILE }), serializer);
    return this.settings.get(key) ?? this.intern(key, serializer, configuration(), NULL, true);
  }

  settingsOf(
    run: Run,
    serializer: string,
    holder: Value,
    converters: readonly Value[] = [],
  ): { settings: Settings; isInput: boolean } {
    const origin =
      holder.kind === 'instance' ? this.settingsById[numberOf(holder.fields.get(MADE_FROM)?.value) ?? -1] : undefined;
    if (origin && holder.kind === 'instance' && converters.length === 0 && origin.isUnchangedIn(holder))
      return { settings: origin, isInput: false };
    // Looking at the settings is no part of what the code does.
    const apart = Object.assign(runIn({ world: this, file: run.frame.site.file }, 'exploring'), {
      span: run.span,
      nesting: run.nesting,
    });
    const configuration = configurationOf(apart, serializer, holder, converters);
    if (origin?.isAssumed) delete configuration.options.typeNames;
    const settings = this.intern(serializer + keyOf(configuration), serializer, configuration, holder, false);
    apart.state.rollBack();
    return { settings, isInput: configuration.isInput };
  }

  opaque(type: TypeValue): Instance {
    return this.shared.opaque(type);
  }

  libraryState(run: Run, name: string, writers?: RegExp, wanted?: Wanted): Collection {
    return this.shared.libraryList(run, name, writers, wanted);
  }

  private intern(
    key: string,
    serializer: string,
    configuration: Configuration,
    holder: Value,
    isAssumed: boolean,
  ): ProgramSettings {
    return cached(this.settings, key, () => {
      const made = new ProgramSettings(this, serializer, this.settingsById.length, configuration, holder, isAssumed);
      this.settingsById.push(made);
      return made;
    });
  }
}
