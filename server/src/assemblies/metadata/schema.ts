// The layout of the metadata tables (ECMA-335 II.22). Those that we never read still say where the next one starts.

/** In the order of their numbers. A column holds so many bytes, or an index into a heap, a table or one of several. */
export const SCHEMA = {
  Module: { generation: 2, name: 'string', id: 'guid', editId: 'guid', editBaseId: 'guid' },
  TypeRef: { scope: 'ResolutionScope', name: 'string', namespace: 'string' },
  TypeDef: { flags: 4, name: 'string', namespace: 'string', base: 'TypeDefOrRef', fields: 'Field', methods: 'Method' },
  FieldPtr: { field: 'Field' },
  Field: { flags: 2, name: 'string', signature: 'blob' },
  MethodPtr: { method: 'Method' },
  Method: { address: 4, implFlags: 2, flags: 2, name: 'string', signature: 'blob', parameters: 'Param' },
  ParamPtr: { parameter: 'Param' },
  Param: { flags: 2, sequence: 2, name: 'string' },
  InterfaceImpl: { owner: 'TypeDef', face: 'TypeDefOrRef' },
  MemberRef: { owner: 'MemberRefParent', name: 'string', signature: 'blob' },
  Constant: { type: 2, owner: 'HasConstant', value: 'blob' },
  CustomAttribute: { owner: 'HasCustomAttribute', method: 'CustomAttributeType', value: 'blob' },
  FieldMarshal: { owner: 'HasFieldMarshal', type: 'blob' },
  DeclSecurity: { action: 2, owner: 'HasDeclSecurity', permissions: 'blob' },
  ClassLayout: { packing: 2, size: 4, owner: 'TypeDef' },
  FieldLayout: { offset: 4, field: 'Field' },
  StandAloneSig: { signature: 'blob' },
  EventMap: { owner: 'TypeDef', events: 'Event' },
  EventPtr: { event: 'Event' },
  Event: { flags: 2, name: 'string', type: 'TypeDefOrRef' },
  PropertyMap: { owner: 'TypeDef', properties: 'Property' },
  PropertyPtr: { property: 'Property' },
  Property: { flags: 2, name: 'string', signature: 'blob' },
  MethodSemantics: { role: 2, method: 'Method', owner: 'HasSemantics' },
  MethodImpl: { owner: 'TypeDef', body: 'MethodDefOrRef', declaration: 'MethodDefOrRef' },
  ModuleRef: { name: 'string' },
  TypeSpec: { signature: 'blob' },
  ImplMap: { flags: 2, member: 'MemberForwarded', name: 'string', scope: 'ModuleRef' },
  FieldRva: { address: 4, field: 'Field' },
  EncLog: { token: 4, code: 4 },
  EncMap: { token: 4 },
  Assembly: { hash: 4, major: 2, minor: 2, patch: 4, flags: 4, key: 'blob', name: 'string', culture: 'string' },
  AssemblyProcessor: { processor: 4 },
  AssemblyOs: { platform: 4, major: 4, minor: 4 },
  AssemblyRef: { version: 4, patch: 4, flags: 4, key: 'blob', name: 'string', culture: 'string', hash: 'blob' },
  AssemblyRefProcessor: { processor: 4, assembly: 'AssemblyRef' },
  AssemblyRefOs: { platform: 4, major: 4, minor: 4, assembly: 'AssemblyRef' },
  File: { flags: 4, name: 'string', hash: 'blob' },
  ExportedType: { flags: 4, id: 4, name: 'string', namespace: 'string', scope: 'Implementation' },
  ManifestResource: { offset: 4, flags: 4, name: 'string', scope: 'Implementation' },
  NestedClass: { inner: 'TypeDef', owner: 'TypeDef' },
  GenericParam: { number: 2, flags: 2, owner: 'TypeOrMethodDef', name: 'string' },
  MethodSpec: { method: 'MethodDefOrRef', instantiation: 'blob' },
  GenericParamConstraint: { owner: 'GenericParam', constraint: 'TypeDefOrRef' },
} as const;

export type TableName = keyof typeof SCHEMA;
export type ColumnOf<Name extends TableName> = keyof (typeof SCHEMA)[Name] & string;

export const TABLE_NAMES = Object.keys(SCHEMA) as TableName[];

/** The low bits of such an index say which of the tables is meant (II.24.2.6). */
export const CODED_INDEXES: Readonly<Record<string, readonly (TableName | undefined)[] | undefined>> = {
  TypeDefOrRef: ['TypeDef', 'TypeRef', 'TypeSpec'],
  HasConstant: ['Field', 'Param', 'Property'],
  HasCustomAttribute: [
    'Method',
    'Field',
    'TypeRef',
    'TypeDef',
    'Param',
    'InterfaceImpl',
    'MemberRef',
    'Module',
    'DeclSecurity',
    'Property',
    'Event',
    'StandAloneSig',
    'ModuleRef',
    'TypeSpec',
    'Assembly',
    'AssemblyRef',
    'File',
    'ExportedType',
    'ManifestResource',
    'GenericParam',
    'GenericParamConstraint',
    'MethodSpec',
  ],
  HasFieldMarshal: ['Field', 'Param'],
  HasDeclSecurity: ['TypeDef', 'Method', 'Assembly'],
  MemberRefParent: ['TypeDef', 'TypeRef', 'ModuleRef', 'Method', 'TypeSpec'],
  HasSemantics: ['Event', 'Property'],
  MethodDefOrRef: ['Method', 'MemberRef'],
  MemberForwarded: ['Field', 'Method'],
  Implementation: ['File', 'AssemblyRef', 'ExportedType'],
  CustomAttributeType: [undefined, undefined, 'Method', 'MemberRef', undefined],
  ResolutionScope: ['Module', 'ModuleRef', 'AssemblyRef', 'TypeRef'],
  TypeOrMethodDef: ['TypeDef', 'Method'],
};

export function tagBitsOf(tables: readonly unknown[]): number {
  return Math.ceil(Math.log2(tables.length));
}
