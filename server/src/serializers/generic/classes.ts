// How the generic reader sees classes in source.
import type { SourceConventions } from '../../model/conventions';
import { newtonsoftConventions } from '../newtonsoft/classes';
import { textJsonAttributes } from '../systemTextJson/attributes';
import { newtonsoftAttributes } from '../newtonsoft/attributes';

/** Imitates no library, so it reads whatever one of them would. */
export const genericConventions: SourceConventions = {
  ...newtonsoftConventions,
  libraries: [textJsonAttributes, newtonsoftAttributes],
  skippedKeysMiss: undefined,
  namingStrategies: false,
  privateSetters: true,
  requiredKeyword: true,
  fromScalar: ['conversion', 'TypeConverter', 'Parse'],
};
