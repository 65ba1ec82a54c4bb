// What the extension and the server say to each other beyond standard LSP. Both sides import this.

export interface InitializationOptions {
  /** The editor has JSON support of its own, whose syntax errors need not be repeated. */
  readonly reportsJsonSyntax?: boolean;
  /** Push diagnostics even though the client could pull them, so that open and closed files share one list. */
  readonly prefersPush?: boolean;
  /** The client shows the progress and the Outcome of a command itself. */
  readonly showsOutcomes?: boolean;
  /** A fix to other files carries this client command and no edit. It passes its argument on in a FIX_REQUEST. */
  readonly fixCommand?: string;
  /** The client's own selector has only JSON_LANGUAGES, so the server registers its features for other bound files. */
  readonly selectsOnlyJson?: boolean;
  /** Code lenses in C# carry this client command, with a URI, a position and the `type` for a USES_REQUEST. */
  readonly usesCommand?: string;
  /** Where a rule is explained, with `{code}` in the place of its code. */
  readonly ruleUrl?: string;
}

export const JSON_LANGUAGES: readonly string[] = ['json', 'jsonc', 'jsonl'];

/** For `workspace/executeCommand`. */
export const ServerCommand = {
  /** No arguments. Returns an Outcome. */
  checkWorkspace: 'knownTypes.server.checkWorkspace',
  /** The folder's URI; by default the first workspace folder. Returns an Outcome. */
  init: 'knownTypes.server.init',
  /** A data file's URI. Returns an Outcome with the text of its JSON Schema. */
  exportSchema: 'knownTypes.server.exportSchema',
} as const;

export interface Outcome {
  /** Plain text. */
  readonly message: string;
  readonly details?: readonly string[];
  /** A file to show. */
  readonly uri?: string;
  /** JSON to show in a new editor. */
  readonly text?: string;
}

/** Client to server, with FileParams. Answers a Status, or null for a file of no concern. */
export const STATUS_REQUEST = 'knownTypes/status';
/** Server to client: a status may have changed. */
export const STATUS_CHANGED = 'knownTypes/statusChanged';
/** Client to server, with FileParams. Answers RootSuggestions. */
export const SUGGEST_ROOTS_REQUEST = 'knownTypes/suggestRoots';
/** Client to server, with BindParams. Answers a WorkspaceEdit. */
export const BIND_REQUEST = 'knownTypes/bind';

/** Client to server, with FileParams. Answers ReadAsChoices. */
export const READ_AS_CHOICES_REQUEST = 'knownTypes/readAsChoices';
/** Client to server, with ReadAsParams. Answers why the type cannot be used, or null. */
export const READ_AS_REQUEST = 'knownTypes/readAs';

/** Client to server, with UsesParams. Answers the Locations of the objects that become a class. */
export const USES_REQUEST = 'knownTypes/uses';

export interface UsesParams {
  readonly type: string;
}

/** Client to server, with the argument of its `fixCommand`. Answers a WorkspaceEdit. */
export const FIX_REQUEST = 'knownTypes/fix';

/** The data of the error when an edit is refused until these files are open in their own encoding. */
export interface MisreadFiles {
  readonly misread: readonly Misread[];
}

export interface Misread {
  readonly uri: string;
  /** Our guess, by its name in the Encoding Standard. */
  readonly codePage: string;
}

export interface FileParams {
  readonly uri: string;
}

export type Status =
  | { readonly kind: 'unbound' }
  | { readonly kind: 'indexing'; readonly map?: string }
  | {
      readonly kind: 'unmapped';
      readonly serializer: string;
      readonly root: string;
      /** `loaded`: the code or a map names the file. `picked`: the user chose the root. */
      readonly certainty: 'loaded' | 'inferred' | 'picked';
      readonly coverage?: StatusCoverage;
    }
  | {
      readonly kind: 'bound';
      readonly map: string;
      readonly serializer: string;
      readonly root: string;
      readonly mapErrors: number;
      readonly coverage?: StatusCoverage;
    };

export interface StatusCoverage {
  readonly values: number;
  readonly checked: number;
  readonly percent: number;
}

export interface RootSuggestions {
  /** Absent when the workspace has no map to add to. */
  readonly map?: string;
  /** Best first, each with the share of the file's keys that it reads. */
  readonly roots: readonly { readonly root: string; readonly score: number }[];
}

export interface ReadAsChoices {
  /** Those that fit the text come first. */
  readonly roots: readonly { readonly root: string; readonly fits: boolean }[];
  readonly serializers: readonly { readonly id: string; readonly title: string }[];
  readonly isPicked: boolean;
}

export interface ReadAsParams extends FileParams {
  /** Absent to take the choice back. */
  readonly root?: string;
  /** Absent for the one that the program uses. */
  readonly serializer?: string;
}

export interface BindParams extends FileParams {
  readonly map: string;
  readonly root: string;
}
