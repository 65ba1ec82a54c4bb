// How a serializer sees classes in source, as data, so that a source reader need not know it by name.

export type AttributeFamily = 'DataContract' | 'Serializable' | 'Newtonsoft' | 'SystemTextJson';

export interface SourceConventions {
  readonly attributes: readonly AttributeFamily[];
}
