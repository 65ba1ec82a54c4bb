// No C# calls the generic reader, but it follows the converters of any library.
import type { SerializerApi } from '../../csharp/serializerApi';
import { api as textJson } from '../systemTextJson/csharp';
import { generic } from '.';

export const api: SerializerApi = {
  id: generic.id,
  conventions: generic.conventions,
  converters: { isOwn: () => true },
  versionsIn: textJson.versionsIn,
};
