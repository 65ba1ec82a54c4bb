// Starts the command line from the bytecode that the build has left beside it. Compiling takes a fifth of a short run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const filename = join(__dirname, 'commands.js');
/** One function, in ASCII. Its first line has a hash of the rest. */
const source = readFileSync(filename, 'latin1');

/** V8 itself compares little more than the length of the source, so the file starts with what it was made from and for. */
function bytecode(): Buffer | undefined {
  const stamp = `${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.platform} ${process.arch}\n`;
  try {
    const bytes = readFileSync(join(__dirname, 'commands.bytecode'));
    return bytes.toString('latin1', 0, stamp.length) === stamp ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

// V8 refuses bytecode, Node's own included, that was made under other flags. This common one has had its effect by now.
setFlagsFromString('--max-old-space-size=0');
const start = new Script(source, { filename, cachedData: bytecode() }).runInThisContext() as (
  ...context: [NodeJS.Require, NodeJS.Module, unknown]
) => void;
start(require, module, exports);
// All is written by then. Freeing the heap piece by piece would only delay the end.
process.once('beforeExit', () => process.exit());
