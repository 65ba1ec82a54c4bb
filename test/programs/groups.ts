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
import { STRICTNESS } from './strictness';
import { SHORTCUTS } from './shortcuts';
import { SURROUNDINGS } from './surroundings';
import { WRITERS } from './writers';

export const GROUPS = {
  loads: LOADS,
  binding: BINDING,
  converters: CONVERTERS,
  registries: REGISTRIES,
  settings: SETTINGS,
  strictness: STRICTNESS,
  questions: QUESTIONS,
  library: LIBRARY,
  frameworks: FRAMEWORKS,
  paths: PATHS,
  lookalikes: LOOKALIKES,
  shortcuts: SHORTCUTS,
  surroundings: SURROUNDINGS,
  writers: WRITERS,
};
