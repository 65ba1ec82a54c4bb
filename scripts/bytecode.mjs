// Compiles the command line ahead of time, for server/src/cli/launch.ts. Any other version of Node uses the source.
import { createHash } from 'node:crypto';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

export function precompiled(code) {
  const firstLine = `// ${createHash('sha256').update(code).digest('hex')}`;
  const source = `${firstLine}\n(function (require, module, exports) {\n${code}})\n`;
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  const stamp = `${firstLine} ${process.version} ${process.platform} ${process.arch}\n`;
  return { source, bytecode: Buffer.concat([Buffer.from(stamp), script.createCachedData()]) };
}
