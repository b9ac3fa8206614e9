import type { NetworkError, NetworkFault } from '@/lib/platform/network/network-error';
import type { Diagnosis, Failure } from './outcome';

type Explain = (host: string, detail: string) => Omit<Diagnosis, 'code'>;

function passing(cause: string, check: string): Omit<Diagnosis, 'code'> {
  return { class: 'retry', cause, fix: `Tocsin tries again by itself. If this goes on, ${check}.` };
}

const EXPLANATIONS: Record<NetworkFault, Explain> = {
  blocked: (host, address) => ({
    class: 'credential',
    cause: `${host === address ? `${host} is` : `${host} leads to ${address},`} a private or reserved address, which Tocsin may not reach.`,
    fix: `If that is intended, add ${address} to TOCSIN_ALLOW_PRIVATE_NETWORKS and restart Tocsin.`,
  }),
  'plain-http': (host, address) => ({
    class: 'credential',
    cause: `The address of ${host} starts with http://, which would send the message unencrypted over the internet.`,
    fix: `Use https://. If the way there is trusted, add ${address} to TOCSIN_ALLOW_PRIVATE_NETWORKS and restart Tocsin.`,
  }),
  dns: (host, code) =>
    passing(
      `The name ${host} could not be looked up (${code}).`,
      'check its spelling and this machine’s DNS',
    ),
  refused: (host) =>
    passing(`${host} refused the connection.`, 'check the port, and that the service is running'),
  unreachable: (host, code) =>
    passing(
      `There is no route to ${host} (${code}).`,
      'check this machine’s network, firewall and HTTPS_PROXY',
    ),
  reset: (host) =>
    passing(
      `${host} closed the connection before it answered, so the message may have arrived.`,
      'check the service and any proxy or firewall in between',
    ),
  timeout: (host, allowed) =>
    passing(
      `${host} did not answer in time (${allowed}), so the message may have arrived.`,
      'check that the service is up and that no firewall drops the traffic',
    ),
  certificate: (host, code) =>
    passing(
      `The TLS certificate of ${host} is not trusted (${code}).`,
      'renew the certificate, or name your own authority’s file in NODE_EXTRA_CA_CERTS',
    ),
  tls: (host, code) =>
    passing(`No TLS connection could be agreed with ${host} (${code}).`, 'check that this port expects TLS'),
  proxy: (host) =>
    passing(
      `The proxy at ${host} did not pass the request on.`,
      'check HTTPS_PROXY and its credentials, or list the destination in NO_PROXY',
    ),
  protocol: (host) =>
    passing(
      `The exchange with ${host} broke down before a valid reply came.`,
      'check the scheme and the port',
    ),
};

export function classifyNetworkError({ fault, host, detail }: NetworkError): Failure {
  return { ok: false, code: fault, ...EXPLANATIONS[fault](host, detail) };
}
