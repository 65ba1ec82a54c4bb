// The `known-types` command.
import { version } from '../../../package.json';
import { tuneEngine } from '../node/engine';
import { readArguments, unknown } from './arguments';
import { check } from './check';
import { explain } from './explain';
import { CommandError, complain, print, tolerateClosedPipe } from './terminal';

const HELP = `Says which class each JSON object becomes, and what the serializer would refuse or misread.

Usage: known-types <command> [options]

  check [paths]      Report problems
    --fix              Apply the safe fixes first
    --format <name>    text (default), json, github or sarif
    --max-warnings <n> Fail when there are more warnings than this
    --min-coverage <p> Fail when less than this percentage of the values is checked
  explain [paths]    List what each object becomes, and why
    --format <name>    text (default) or json
  schema [paths]     Print a JSON Schema for a data file, or for the type named with --as
    --out <folder>     Write one for each root, and print the VS Code setting that binds them
    --check            Write nothing, and fail when the schemas in that folder are stale
  init               Write a first known-types.json from the C# and JSON in this folder
  lsp --stdio        Run the language server

  For check, explain and schema, where the path - is standard input:
    --as <type>        Read the named files as this type
    --serializer <id>  Read them with this serializer

  --help, --version

Paths default to everything that the maps in and below the current folder bind,
or with no map, to every file that the C# there is seen to load.
Exit code: 0 no errors; 1 errors, too many warnings, too little checked or stale schemas; 2 could not run.
`;

/** Undefined: the command goes on running, and sets its own exit code. */
const COMMANDS: Readonly<Record<string, (args: readonly string[]) => Promise<number | undefined>>> = {
  check,
  explain,
  schema: async (args) => (await import('./schema')).schema(args),
  init: async (args) => (await import('./init')).init(args),
  async lsp(args) {
    const { flags } = readArguments(args, { stdio: 'boolean', clientProcessId: 'string' });
    if (!flags.has('stdio')) throw new CommandError('The language server needs --stdio.');
    (await import('../lsp/main')).startServer();
    return undefined;
  },
};

async function run(args: readonly string[]): Promise<number | undefined> {
  const [name, ...rest] = args;
  const flags = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined);
  const answer =
    name === 'help' || flags.includes('--help') || flags.includes('-h')
      ? HELP
      : name === '--version' || name === '-v'
        ? `${version}\n`
        : undefined;
  if (answer !== undefined) return print(answer).then(() => 0);
  if (args.length === 0) {
    process.stderr.write(HELP);
    return 2;
  }
  if (!Object.hasOwn(COMMANDS, name)) throw unknown('command', name, Object.keys(COMMANDS));
  if (name !== 'lsp') tuneEngine();
  return COMMANDS[name](rest);
}

tolerateClosedPipe();
run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    if (error instanceof CommandError) complain(error.message);
    else console.error('known-types: This is a bug in Known Types.', error);
    process.exitCode = 2;
  },
);
