// Reads a known-types.json. Whatever is wrong becomes a problem, and the sound parts keep working.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { parseJson } from '../json/parse';
import { NO_NODE, type JsonNode } from '../json/tree';
import { limits } from '../model/limits';
import { NAMING_POLICIES, type NamingPolicy, type StatedOptions } from '../model/options';
import { RULE_CODES, SEVERITIES } from '../model/ruleCodes';
import { named } from '../model/typeExpression';
import { readDeclaration, readKnownTypes } from './readDeclaration';
import { FORMAT_VERSION, type DocumentEntry, type Glob, type RuleLevels, type TypeMap } from './typeMap';
import { ValueReading } from './valueReading';

/** The first of `serializers` is the default. */
export function readTypeMap(uri: string, text: string, serializers: readonly string[]): TypeMap {
  const tree = parseJson(text);
  const reading = new ValueReading(uri, tree);
  const { problems, references } = reading;
  const blank: TypeMap = {
    uri,
    tree,
    problems,
    references,
    serializer: serializers[0],
    options: {},
    sources: [],
    assemblies: [],
    discover: false,
    warnsOfSpareKeys: false,
    documents: [],
    declarations: [],
    external: [],
    rules: new Map(),
    folderRules: [],
  };
  const root = tree.roots.at(0);
  if (
    !checkSyntax(reading) ||
    root === undefined ||
    !reading.is(root, 'object', 'an object') ||
    isFromNewerRelease(reading, root)
  ) {
    return blank;
  }
  const readSerializer = (node: JsonNode): { id?: string } => ({
    id: reading.oneOf(node, serializers, 'a serializer'),
  });
  const fields = reading.fields(root, 'a key of the map', {
    $schema: reading.string,
    version: reading.positiveInteger,
    serializer: readSerializer,
    options: (node) => readOptions(reading, node),
    sources: (node) => readGlobs(reading, node),
    assemblies: (node) => readGlobs(reading, node),
    discover: (node) =>
      tree.kind(node) === 'string'
        ? reading.oneOf(node, ['relaxed'], 'true, false or "relaxed"')
        : reading.boolean(node),
    documents: (node) => node,
    types: (node) => reading.entries(node, (_, key, value) => readDeclaration(reading, key, value)),
    external: reading.strings,
    rules: (node) => readRules(reading, node),
  });
  const serializer = fields.serializer ? fields.serializer.id : blank.serializer;
  const options = fields.options ?? {};
  if (fields.discover && tree.findKey(root, 'sources') === NO_NODE)
    reading.report(tree.span(tree.findKey(root, 'discover')), '"discover" finds nothing without "sources".', {
      severity: 'warning',
    });

  const readEntry = (node: JsonNode, index: number): DocumentEntry | undefined => {
    if (!reading.is(node, 'object', 'an object with "files"')) return undefined;
    const entry = reading.fields(node, 'a key of a documents entry', {
      files: (value) => readGlobs(reading, value),
      root: (value) => reading.expression(value),
      inferred: reading.boolean,
      at: (value) => readPointer(reading, value),
      knownTypes: (value) => readKnownTypes(reading, value),
      serializer: readSerializer,
      options: (value) => readOptions(reading, value),
    });
    if (!entry.files)
      return reading.report({ start: tree.start(node), end: tree.start(node) + 1 }, 'This entry needs "files".');
    const id = entry.serializer ? entry.serializer.id : serializer;
    // Checking files against a guessed serializer or root would raise false errors.
    if (id === undefined || (entry.at === undefined && tree.findKey(node, 'at') !== NO_NODE)) return undefined;
    const { files, root: type = named('object'), at = '', knownTypes = [] } = entry;
    return {
      index,
      files,
      root: type,
      at,
      knownTypes,
      serializer: id,
      isSerializerStated: (entry.serializer ?? fields.serializer) !== undefined,
      isInferred: entry.inferred,
      options: { ...options, ...entry.options },
    };
  };

  return {
    ...blank,
    serializer,
    options,
    sources: fields.sources ?? [],
    assemblies: fields.assemblies ?? [],
    discover: Boolean(fields.discover),
    warnsOfSpareKeys: fields.discover === true,
    documents: fields.documents === undefined ? [] : reading.list(fields.documents, readEntry),
    declarations: fields.types ?? [],
    external: fields.external ?? [],
    ...fields.rules,
  };
}

/** Uses the parser of VS Code's own JSON support, so that both find the same mistakes. False: too deep to read. */
function checkSyntax(reading: ValueReading): boolean {
  const { tree } = reading;
  const tooDeep = tree.firstAtDepth.at(limits.nesting);
  if (tooDeep !== undefined) {
    const start = tree.start(tooDeep);
    reading.report({ start, end: start + 1 }, `The map nests more than ${limits.nesting} deep.`, {
      code: 'limit-exceeded',
    });
    return false;
  }
  if (tree.roots.length === 0) {
    reading.report(
      { start: 0, end: 0 },
      'The map is empty. It needs at least { "documents": [{ "files": ["*.json"] }] }.',
    );
    return false;
  }
  if (tree.flaws.every((flaw) => flaw.kind === 'comment' || flaw.kind === 'trailing-comma')) return true;
  let isFirst = true;
  visit(
    tree.text,
    {
      onError(error, start, length) {
        const words = printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        // An unclosed comment is said to end past the text.
        const end = Math.min(start + length, tree.text.length);
        if (isFirst) reading.report({ start, end }, `The map is not valid JSON: ${words}.`, { isSyntax: true });
        isFirst = false;
      },
    },
    { allowTrailingComma: true },
  );
  return true;
}

function isFromNewerRelease(reading: ValueReading, root: JsonNode): boolean {
  const { tree } = reading;
  const key = tree.findKey(root, 'version');
  const version = key === NO_NODE ? FORMAT_VERSION : Number(tree.source(tree.valueOf(key)));
  if (!(version > FORMAT_VERSION)) return false;
  const message = `This map has format version ${version}, and this release reads version ${FORMAT_VERSION}. Update Known Types.`;
  reading.report(tree.span(tree.valueOf(key)), message);
  return true;
}

function readGlobs(reading: ValueReading, node: JsonNode): Glob[] {
  return reading.list(node, (item) => {
    const pattern = reading.string(item);
    if (pattern === '' || pattern === '!') return reading.report(reading.tree.span(item), 'A glob cannot be empty.');
    return pattern === undefined ? undefined : { pattern, ...reading.tree.span(item) };
  });
}

function readPointer(reading: ValueReading, node: JsonNode): string | undefined {
  const pointer = reading.string(node);
  if (!pointer || pointer.startsWith('/')) return pointer;
  return reading.report(reading.tree.contentSpan(node), 'A JSON pointer starts with a slash.', {
    suggestion: `/${pointer}`,
  });
}

/** A key that ends with a slash is a folder, with levels of its own. */
function readRules(reading: ValueReading, node: JsonNode): Pick<TypeMap, 'rules' | 'folderRules'> {
  const folderRules: TypeMap['folderRules'][number][] = [];
  const levelsIn = (object: JsonNode): RuleLevels =>
    new Map(
      reading.entries(object, (name, key, value) => {
        if (object === node && name.endsWith('/'))
          return void folderRules.push({ folder: name.replace(/^\.?\//, ''), rules: levelsIn(value) });
        const code = reading.oneOf(key, RULE_CODES, 'a rule');
        const level = reading.oneOf(value, ['off', ...SEVERITIES] as const, 'a severity');
        return code && level && ([code, level] as const);
      }),
    );
  return { rules: levelsIn(node), folderRules: folderRules.sort((a, b) => a.folder.length - b.folder.length) };
}

/** Init may write any option, so the compiler checks that each has a reader. JSON spells Infinity as null. */
function readOptions(reading: ValueReading, node: JsonNode): StatedOptions {
  const { boolean } = reading;
  const policy = (value: JsonNode): NamingPolicy | undefined =>
    reading.oneOf(value, NAMING_POLICIES, 'a naming policy');
  return reading.fields(node, 'an option', {
    hintProperty: reading.string,
    hintAnywhere: boolean,
    shortNames: boolean,
    assemblyAliases: reading.strings,
    knownTypesOnly: boolean,
    caseInsensitive: boolean,
    namingPolicy: policy,
    unknownMembers: (value) => reading.oneOf(value, ['ignore', 'error'] as const, 'a way to treat unknown members'),
    enumNames: boolean,
    namedEnums: reading.strings,
    enumNumbers: boolean,
    duplicateKeys: boolean,
    replaceExisting: boolean,
    numbersFromStrings: boolean,
    simpleDictionaries: boolean,
    preserveReferences: boolean,
    typeNames: boolean,
    nonPublicConstructors: boolean,
    respectNullable: boolean,
    requiredParameters: boolean,
    includeFields: boolean,
    metadata: boolean,
    ignoreNulls: boolean,
    skipErrors: boolean,
    dateFormat: reading.string,
    enumNamingPolicy: policy,
    hintedOnly: boolean,
    comments: boolean,
    trailingCommas: boolean,
    trailingText: boolean,
    maxDepth: (value) => (reading.tree.kind(value) === 'null' ? Infinity : reading.positiveInteger(value)),
    runtime: (value) => reading.oneOf(value, ['net', 'netframework'] as const, 'a runtime'),
    preset: (value) => reading.oneOf(value, ['web'] as const, 'a preset'),
  } satisfies { [Name in Exclude<keyof StatedOptions, 'buildsInterfaces'>]: (value: JsonNode) => StatedOptions[Name] });
}
