import { execFile } from 'node:child_process';
import { isIPv4 } from 'node:net';
import { AppError, codeOf } from '../../errors';
import { oneLine, shorten } from '../../text';
import type { Guard } from '../guarded-socket';
import { NetworkError } from '../network-error';
import { checkedAddress, startDeadline } from './deadline';
import type { PingProbe } from './types';

const GAP_SECONDS = 0.3;

function commandLine(address: string, count: number, waitMs: number): [program: string, args: string[]] {
  if (process.platform === 'win32') return ['ping', ['-n', `${count}`, '-w', `${waitMs}`, address]];
  const args = ['-n', '-c', `${count}`, '-i', `${GAP_SECONDS}`];
  if (process.platform === 'linux') return ['ping', [...args, '-W', `${Math.ceil(waitMs / 1000)}`, address]];
  return [isIPv4(address) ? 'ping' : 'ping6', [...args, address]];
}

/** The time of each echo reply. Duplicates, and errors that a router sent back, are not replies. */
export function roundTripsIn(output: string): number[] {
  return output.split('\n').flatMap((line) => {
    const time = /\btime[=<](\d+(?:\.\d+)?) ?ms/.exec(line)?.[1];
    return time === undefined || line.includes('DUP!') ? [] : [Number(time)];
  });
}

/** Runs the system's `ping`, since a raw socket takes privileges. It is given an address, never a name. */
export async function probePing(guard: Guard, { host, count, timeoutMs }: PingProbe): Promise<number[]> {
  const deadline = startDeadline(host, timeoutMs);
  const address = await checkedAddress(guard, host, deadline);
  const [program, args] = commandLine(address, count, deadline.leftMs());
  const options = {
    env: { PATH: process.env.PATH, LC_ALL: 'C', NODE_ENV: process.env.NODE_ENV },
    timeout: Math.ceil(deadline.leftMs() + count * GAP_SECONDS * 1000),
    // On this signal, ping still writes out what it has.
    killSignal: 'SIGINT',
  } as const;
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, output, complaint) => {
      const times = roundTripsIn(output).slice(0, count);
      if (codeOf(error) === 'ENOENT') {
        const fix = 'Install it (iputils-ping on Debian), or use a TCP monitor.';
        return reject(new AppError('unavailable', `Tocsin’s server has no ${program} program. ${fix}`));
      }
      const reason = shorten(oneLine(complaint || (codeOf(error) ?? '')), 200);
      if (times.length > 0 || !reason) return resolve(times);
      if (/unreachable|no route/i.test(reason)) return reject(new NetworkError('unreachable', host, reason));
      reject(new AppError('unavailable', `The ping program failed on Tocsin’s server: ${reason}`));
    });
  });
}
