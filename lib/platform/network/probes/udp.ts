import { createSocket } from 'node:dgram';
import { isIPv4 } from 'node:net';
import { formatEndpoint } from '../endpoint';
import type { Guard } from '../guarded-socket';
import { toNetworkError } from '../network-error';
import { checkedAddress, startDeadline } from './deadline';
import type { UdpProbe } from './types';

/** One lost datagram is not an outage. */
const SENDS = 3;

export async function probeUdp(guard: Guard, probe: UdpProbe): Promise<Buffer | null> {
  const target = formatEndpoint(probe);
  const deadline = startDeadline(target, probe.timeoutMs);
  const address = await checkedAddress(guard, probe.host, deadline);
  const socket = createSocket(isIPv4(address) ? 'udp4' : 'udp6');
  const timers: NodeJS.Timeout[] = [];
  try {
    return await new Promise((resolve, reject) => {
      const fail = (error: Error | null): void => void (error && reject(toNetworkError(error, target)));
      const send = (): void => socket.send(probe.payload, fail);
      socket.on('error', fail).once('message', resolve);
      // Connected, so that only the target's replies arrive, and a closed port is reported.
      socket.once('connect', () => {
        const waitMs = deadline.leftMs();
        send();
        for (let sent = 1; sent < SENDS; sent++) timers.push(setTimeout(send, (waitMs * sent) / SENDS));
        timers.push(setTimeout(resolve, waitMs, null));
      });
      socket.connect(probe.port, address);
    });
  } finally {
    timers.forEach(clearTimeout);
    socket.close();
  }
}
