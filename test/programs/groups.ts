import { CONVERTERS } from './converters';
import { LOADS } from './loads';
import { QUESTIONS } from './questions';
import { REGISTRIES } from './registries';
import { SETTINGS } from './settings';

export const GROUPS = {
  loads: LOADS,
  converters: CONVERTERS,
  registries: REGISTRIES,
  settings: SETTINGS,
  questions: QUESTIONS,
};
