import fs from 'node:fs';

/**
 * @param {number} pid
 * @returns {string} The parent of a process, where Linux tells.
 */
function parentOf(pid) {
  try {
    return /^PPid:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? '';
  } catch {
    return '';
  }
}

/** @returns {string} */
function lineage() {
  // npm may have put a shell between itself and us.
  const shell = `/proc/${process.ppid}/comm`;
  const throughShell = fs.existsSync(shell) && /sh\n$/.test(fs.readFileSync(shell, 'utf8'));
  return `${process.ppid} ${throughShell ? parentOf(process.ppid) : ''}`;
}

/**
 * Stops this process when the npm that ran it is gone. npm passes SIGTERM only to its shell,
 * which on Debian dies without passing it on.
 * @returns {void}
 */
export function followNpm() {
  if (!process.env.npm_lifecycle_event) return;
  const atStart = lineage();
  const timer = setInterval(() => {
    if (lineage() === atStart) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, 200).unref();
}
