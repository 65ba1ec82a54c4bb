// Replaces a file's text so that nothing is lost, whatever happens meanwhile.
import { constants, promises as fs } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, encodeText } from '../workspace/files/encoding';

/** Keeps the encoding and permissions, and follows a symbolic link. Rejects if the file no longer holds `before`. */
export async function rewriteFile(path: string, before: string, after: string): Promise<void> {
  const target = await fs.realpath(path);
  const bytes = await fs.readFile(target);
  const { text, encoding } = decodeText(bytes);
  const changed = new Error('it changed while it was being fixed');
  if (text !== before) throw changed;
  // A rename would replace even a file that was made read-only on purpose.
  await fs.access(target, constants.W_OK);
  const { mode, uid, gid } = await fs.stat(target);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  const content = encodeText(after, encoding);
  const file = await fs.open(temporary, 'wx', mode);
  try {
    try {
      await file.writeFile(content);
      // Only root may give a file away; anyone else keeps it, as an editor would.
      await file.chown(uid, gid).catch(() => undefined);
      await file.chmod(mode);
      await file.sync();
    } finally {
      await file.close();
    }
    if (!bytes.equals(await fs.readFile(target))) throw changed;
    await fs.rename(temporary, target);
  } finally {
    await fs.rm(temporary, { force: true });
  }
}
