export interface Endpoint {
  host: string;
  port: number;
  /** For the whole probe, the name's lookup included. */
  timeoutMs: number;
}

export interface Trust {
  /** In PEM form, trusted instead of the system's authorities. */
  caCertificate?: string;
  acceptAnyCertificate?: boolean;
}

export interface UdpProbe extends Endpoint {
  payload: Uint8Array;
}

export const RECORD_TYPES = ['A', 'AAAA', 'CNAME', 'MX', 'NS', 'TXT', 'SRV', 'CAA', 'SOA', 'PTR'] as const;
export type RecordType = (typeof RECORD_TYPES)[number];

export interface DnsProbe {
  name: string;
  type: RecordType;
  /** Without it, the system's name servers are asked. */
  server?: Pick<Endpoint, 'host' | 'port'>;
  timeoutMs: number;
}

export interface DnsAnswer {
  /** As in a zone file, without the final dot or the quotes: `10 mail.example.com`. */
  records: string[];
  /** Why there are none. */
  refusal?: 'no-name' | 'no-records' | 'server-failure' | 'refused';
}

export interface TlsProbe extends Endpoint, Pick<Trust, 'caCertificate'> {
  /** The name to ask for and verify, where it is not `host`. */
  serverName?: string;
}

export interface PeerCertificate {
  /** The host names and addresses that it is for. */
  names: string[];
  issuer: string;
  expiresAt: Date;
  /** OpenSSL's code for why it is not trusted. */
  fault?: string;
}

export interface PingProbe extends Omit<Endpoint, 'port'> {
  count: number;
}

/** Questions for monitors. Like the rest of the network, each goes through the address guard. */
export interface Probes {
  /** The first reply, or null after silence, which in UDP need not be a fault. */
  udp(probe: UdpProbe): Promise<Buffer | null>;
  dns(probe: DnsProbe): Promise<DnsAnswer>;
  /** Also answers for a certificate that is not trusted. */
  tls(probe: TlsProbe): Promise<PeerCertificate>;
  /** The round trip of each packet that came back, in milliseconds. */
  ping(probe: PingProbe): Promise<number[]>;
}
