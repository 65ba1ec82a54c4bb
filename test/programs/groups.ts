import { BINDING } from './binding';
import { CONVERTERS } from './converters';
import { FRAMEWORKS } from './frameworks';
import { LIBRARY } from './library';
import { LOADS } from './loads';
import { LOOKALIKES } from './lookalikes';
import { PATHS } from './paths';
import { QUESTIONS } from './questions';
import { REGISTRIES } from './registries';
import { SETTINGS } from './settings';
import { SHORTCUTS } from './shortcuts';
import { SURROUNDINGS } from './surroundings';

export const GROUPS = {
  loads: LOADS,
  binding: BINDING,
  converters: CONVERTERS,
  registries: REGISTRIES,
  settings: SETTINGS,
  questions: QUESTIONS,
  library: LIBRARY,
  frameworks: FRAMEWORKS,
  paths: PATHS,
  lookalikes: LOOKALIKES,
  shortcuts: SHORTCUTS,
  surroundings: SURROUNDINGS,
};
