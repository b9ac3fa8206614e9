import { z } from 'zod';
import type { SmtpRequest } from './network/smtp';

/** The installation's own mail server, and the address that it sends as. */
export type SmtpSetting = Pick<SmtpRequest, 'host' | 'port' | 'security' | 'login'> & { from: string };

const EXAMPLE = 'smtp://user:password@mail.example.com:587?from=tocsin@example.com';

function parse(text: string): SmtpSetting {
  const { protocol, hostname: host, port, username, password, search } = new URL(text);
  // A plus sign is part of an address, not a space.
  const query = new URLSearchParams(search.replaceAll('+', '%2B'));
  const implicitTls = z.enum(['smtp:', 'smtps:']).parse(protocol) === 'smtps:';
  const security = query.get('security') ?? (implicitTls ? 'tls' : 'starttls');
  return {
    host: z.string().min(1).parse(host),
    port: Number(port) || (implicitTls ? 465 : 587),
    security: z.enum(['tls', 'starttls', 'none']).parse(security),
    login: username
      ? { username: decodeURIComponent(username), password: decodeURIComponent(password) }
      : undefined,
    from: z.string().regex(z.regexes.html5Email).parse(query.get('from')),
  };
}

export const smtpSetting = z.string().transform((text, context) => {
  try {
    return parse(text);
  } catch {
    context.addIssue(`must be an address such as ${EXAMPLE}, with the user and password percent-encoded`);
    return z.NEVER;
  }
});
