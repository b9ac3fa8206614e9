import { isIP } from 'node:net';
import type { z } from 'zod';
import { settingsObject, textField, urlField } from '@/lib/channels/kinds/settings';
import { DAY } from '@/lib/platform/clock';
import { checkExpiryLimits, dayOf, expiryFields, judgeExpiry, rememberedDate, renewal } from '../expiry';
import { hostSchema } from '../fields';
import type { CheckContext, CheckResult, MonitorKind } from '../kind';
import { explainFailure } from '../run-check';
import { lookUpDomain, type Registration } from './rdap';

/** Registries throttle and go down. That is nobody's emergency while their last answer is this fresh. */
const TRUSTED_FOR_MS = 3 * DAY;

const OUT_OF_SERVICE = ['client hold', 'server hold', 'redemption period', 'pending delete'];

const settings = settingsObject({
  domain: textField({
    label: 'Domain',
    placeholder: 'example.com',
    schema: hostSchema
      .overwrite((name) => name.replace(/\.$/, ''))
      .refine((name) => name.includes('.') && !isIP(name), 'Must be a domain, such as example.com'),
  }),
  ...expiryFields,
  rdapUrl: urlField({
    label: 'RDAP server',
    help: 'For a registry that IANA does not list. The part of its URL before /domain/.',
    secret: false,
    optional: true,
    advanced: true,
    fault: (url) =>
      url.username || url.password || url.search ? 'Must have no login and no query' : undefined,
  }),
}).superRefine(checkExpiryLimits);

type DomainConfig = z.output<typeof settings>;
type Context = CheckContext<DomainConfig>;

function judge({ config, memory, now }: Context, name: string, found: Registration | null): CheckResult {
  const critical = (summary: string): CheckResult => ({
    status: 'critical',
    summary,
    memory: { fault: summary },
  });
  if (!found) return critical(`${name} is not registered.`);
  const { expiresAt, statuses } = found;
  const hold = statuses.find((status) => OUT_OF_SERVICE.includes(status));
  if (hold) return critical(`${name} is out of service: its registry says “${hold}”.`);
  if (!expiresAt) return { status: 'warning', summary: `The registry of ${name} publishes no expiry date.` };
  const renewed = { type: 'monitor.domain.renewed', title: `${name} was renewed` };
  return {
    ...judgeExpiry(name, expiresAt, config, now),
    notice: renewal(renewed, rememberedDate(memory, 'expiresAt'), expiresAt),
    memory: { expiresAt: expiresAt.toISOString(), readAt: now.toISOString() },
  };
}

function judgeFromMemory({ config, memory, now }: Context, name: string, reason: string): CheckResult {
  if (typeof memory.fault === 'string') return { status: 'critical', summary: `${memory.fault} ${reason}` };
  const [expiresAt, readAt] = [rememberedDate(memory, 'expiresAt'), rememberedDate(memory, 'readAt')];
  if (!expiresAt || !readAt)
    return { status: 'warning', summary: `The expiry of ${name} is unknown. ${reason}` };
  const { status, summary } = judgeExpiry(name, expiresAt, config, now);
  const isStale = now.getTime() - readAt.getTime() > TRUSTED_FOR_MS;
  return {
    status: status === 'ok' && isStale ? 'warning' : status,
    summary: `${summary} That was read on ${dayOf(readAt)}. ${reason}`,
  };
}

export const domain: MonitorKind<DomainConfig> = {
  id: 'domain',
  label: 'Domain expiry',
  description: 'A domain’s registration is not about to lapse.',
  settings,
  defaultIntervalSeconds: 12 * 3600,
  minIntervalSeconds: 3600,
  target: (config) => config.domain,
  async check(context) {
    const { runtime, config } = context;
    const name = (await import('tldts')).getDomain(config.domain) ?? config.domain;
    return lookUpDomain(runtime, name, config.rdapUrl).then(
      (found) => judge(context, name, found),
      (error: unknown) => judgeFromMemory(context, name, explainFailure(error)),
    );
  },
};
