import type { z } from 'zod';
import { numberField, settingsObject, textField } from '@/lib/channels/kinds/settings';
import { formatEndpoint } from '@/lib/platform/network/endpoint';
import { explainCertificateFault } from '@/lib/platform/network/explain';
import type { PeerCertificate } from '@/lib/platform/network/probes/types';
import { shorten } from '@/lib/platform/text';
import { checkExpiryLimits, expiryFields, judgeExpiry, rememberedDate, renewal } from './expiry';
import { adoptPort, caCertificateField, hostField, hostSchema, PORT, timeoutField } from './fields';
import type { MonitorKind } from './kind';
import { startTimer } from './timed';

const settings = settingsObject(
  {
    host: hostField,
    port: numberField({ ...PORT, default: 443 }),
    ...expiryFields,
    serverName: textField({
      label: 'Server name',
      help: 'The name to ask for and verify, if it is not the host’s: for one server behind a load balancer.',
      schema: hostSchema,
      optional: true,
      advanced: true,
    }),
    caCertificate: caCertificateField,
    timeoutSeconds: timeoutField,
  },
  adoptPort,
).superRefine(checkExpiryLimits);

function explainFault(fault: string, { names }: PeerCertificate): string {
  // Its own expiry has been ruled out.
  if (fault === 'CERT_HAS_EXPIRED') return 'another certificate in its chain has expired';
  if (fault !== 'ERR_TLS_CERT_ALTNAME_INVALID' || names.length === 0) return explainCertificateFault(fault);
  return `it is for ${shorten(names.join(', '), 200)}`;
}

export const tls: MonitorKind<z.output<typeof settings>> = {
  id: 'tls',
  label: 'TLS certificate',
  description: 'A certificate is trusted and is not about to expire.',
  settings,
  defaultIntervalSeconds: 3600,
  target: formatEndpoint,
  async check({ runtime, config, memory, now }) {
    const elapsed = startTimer();
    const certificate = await runtime.network.probes.tls({
      ...config,
      timeoutMs: config.timeoutSeconds * 1000,
    });
    const latencyMs = elapsed();
    const { expiresAt, fault, issuer } = certificate;
    const what = `The certificate of ${config.serverName ?? config.host}`;
    const found = {
      ...judgeExpiry(what, expiresAt, config, now),
      latencyMs,
      details: `Issued by ${issuer}.`,
    };
    if (expiresAt <= now) return found;
    if (fault) {
      const summary = `${what} is not trusted: ${explainFault(fault, certificate)}.`;
      return { ...found, status: 'critical', summary };
    }
    // The latest expiry is kept, so that servers which take turns with an old and a new certificate tell once.
    const latest = rememberedDate(memory, 'expiresAt');
    if (latest && expiresAt <= latest) return found;
    const notice = renewal({ type: 'monitor.tls.renewed', title: `${what} was renewed` }, latest, expiresAt);
    return { ...found, notice, memory: { expiresAt: expiresAt.toISOString() } };
  },
};
