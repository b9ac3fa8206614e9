import fs from 'node:fs';
import path from 'node:path';

/** The path of a program that goes by one of `names`. Throws with the way to install it. */
export function findProgram(debianPackage: string, names = [debianPackage]): string {
  // Debian keeps servers in sbin, which only root has on the PATH.
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin'];
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (found) return found;
  throw new Error(
    `This test needs ${names.join(' or ')} on the PATH. On Debian: apt-get install ${debianPackage}`,
  );
}
