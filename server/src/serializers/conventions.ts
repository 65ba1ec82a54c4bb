// How each serializer sees classes in source.
import type { SourceConventions } from '../model/conventions';

export const dataContractConventions: SourceConventions = { attributes: ['DataContract', 'Serializable'] };
export const newtonsoftConventions: SourceConventions = { attributes: ['Newtonsoft', 'DataContract'] };
export const systemTextJsonConventions: SourceConventions = { attributes: ['SystemTextJson'] };
export const serviceStackConventions: SourceConventions = { attributes: ['DataContract'] };
export const javaScriptSerializerConventions: SourceConventions = { attributes: [] };
export const genericConventions: SourceConventions = { attributes: ['SystemTextJson', 'Newtonsoft', 'DataContract'] };
