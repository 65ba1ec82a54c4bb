// How the generic reader sees classes in source.
import type { SourceConventions } from '../../model/conventions';
import { newtonsoftConventions } from '../newtonsoft/classes';

/** Imitates no library, so it reads whatever one of them would. */
export const genericConventions: SourceConventions = {
  ...newtonsoftConventions,
  attributes: ['SystemTextJson', 'Newtonsoft', 'DataContract'],
  checks: [],
  skippedKeysMiss: undefined,
  namingStrategies: false,
  privateSetters: true,
  requiredKeyword: true,
  fromScalar: ['conversion', 'TypeConverter', 'Parse'],
};
