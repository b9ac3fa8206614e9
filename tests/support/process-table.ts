import { execFileSync } from 'node:child_process';

export interface LiveProcess {
  pid: number;
  parent: number;
  uid: number;
  command: string;
}

export function liveProcesses(): LiveProcess[] {
  const table = execFileSync('ps', ['-axww', '-o', 'pid=,ppid=,uid=,stat=,command='], { encoding: 'utf8' });
  return [...table.matchAll(/^\s*(\d+)\s+(\d+)\s+(\d+)\s+([^Z\s]\S*)\s+(.*)$/gm)].map((row) => ({
    pid: Number(row[1]),
    parent: Number(row[2]),
    uid: Number(row[3]),
    command: row[5]!,
  }));
}

/** The process and all that descend from it. */
export function familyOfPid(root: number | undefined): LiveProcess[] {
  const all = liveProcesses();
  const family = all.filter(({ pid }) => pid === root);
  for (const member of family) family.push(...all.filter(({ parent }) => parent === member.pid));
  return family;
}
