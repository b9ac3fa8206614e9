import type { NetworkError, NetworkFault } from './network-error';

const CERTIFICATE_FAULTS: Record<string, string> = {
  CERT_HAS_EXPIRED: 'it has expired',
  CERT_NOT_YET_VALID: 'it is not valid yet',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'it is self-signed',
  SELF_SIGNED_CERT_IN_CHAIN: 'it comes from an unknown authority',
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: 'it comes from an unknown authority',
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: 'its authority is unknown, or the server leaves out part of the chain',
  ERR_TLS_CERT_ALTNAME_INVALID: 'it is for another name',
};

export function explainCertificateFault(code: string): string {
  return CERTIFICATE_FAULTS[code] ?? code;
}

const EXPLANATIONS: Record<NetworkFault, (host: string, detail: string) => string> = {
  blocked: (host, address) =>
    `${host === address ? `${host} is` : `${host} leads to ${address},`} a private or reserved address. To reach it, add it to TOCSIN_ALLOW_PRIVATE_NETWORKS.`,
  'plain-http': (host) => `Plain http:// is not allowed to ${host}. Use https://.`,
  dns: (host, code) => `The name ${host.replace(/:\d+$/, '')} could not be looked up (${code}).`,
  refused: (host) => `${host} refused the connection.`,
  unreachable: (host, code) => `There is no route to ${host} (${code}).`,
  reset: (host) => `${host} closed the connection before it answered.`,
  timeout: (host, allowed) => `${host} did not answer in time (${allowed}).`,
  certificate: (host, code) =>
    `The TLS certificate of ${host} is not trusted: ${explainCertificateFault(code)}.`,
  tls: (host, code) => `No TLS connection could be agreed with ${host} (${code}). Does this port expect TLS?`,
  proxy: (host) => `The proxy at ${host} did not pass the request on. Check HTTPS_PROXY and NO_PROXY.`,
  protocol: (host) => `The exchange with ${host} broke down before a valid reply came.`,
};

/** Why a probe got no answer, as a sentence. */
export function explainNetworkError({ fault, host, detail }: NetworkError): string {
  return EXPLANATIONS[fault](host, detail);
}
