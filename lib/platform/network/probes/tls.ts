import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect } from 'node:tls';
import { formatEndpoint } from '../endpoint';
import { type Guard, openSocket } from '../guarded-socket';
import { NetworkError } from '../network-error';
import { startDeadline } from './deadline';
import type { PeerCertificate, TlsProbe } from './types';

export async function probeTls(guard: Guard, probe: TlsProbe): Promise<PeerCertificate> {
  const { host, port, timeoutMs, caCertificate, serverName = host } = probe;
  const deadline = startDeadline(formatEndpoint(probe), timeoutMs);
  const socket = await openSocket(guard, host, port, { timeoutMs });
  try {
    const secure = connect({
      socket,
      host: serverName,
      servername: isIP(serverName) ? undefined : serverName,
      ca: caCertificate,
      // Nothing is sent, and a bad certificate is the very thing to look at.
      rejectUnauthorized: false,
    }).on('error', () => undefined);
    await deadline.race(once(secure, 'secureConnect'));
    const { subject, subjectaltname, issuer, valid_to: validTo } = secure.getPeerCertificate();
    if (!validTo) throw new NetworkError('tls', formatEndpoint(probe), 'no certificate');
    const names = subjectaltname?.split(', ').map((name) => name.replace(/^(DNS|IP Address):/, ''));
    return {
      names: names ?? [subject?.CN ?? []].flat(),
      issuer: String(issuer?.O ?? issuer?.CN ?? 'an unnamed authority'),
      expiresAt: new Date(validTo),
      fault: secure.authorized ? undefined : String(secure.authorizationError),
    };
  } finally {
    socket.destroy();
  }
}
