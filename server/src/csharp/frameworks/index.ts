// The table of frameworks that read JSON for a program.
import type { Load } from '../../model/program';
import type { Run } from '../evaluation/run';
import type { World } from '../evaluation/world';
import { requestBodies } from '../loads/requestBodies';
import { Configuration } from '../loads/settings/configuration';

/** They name no path, and are distinct. Each works out its `settings` when they are first read. */
export function frameworkLoads(world: World): Load[] {
  return requestBodies(world);
}

/** For a file that no load in sight reads. */
export function assumedConfiguration(run: Run, serializer: string): Configuration {
  void serializer;
  return new Configuration(run);
}
