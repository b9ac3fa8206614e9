import { unescape } from 'node:querystring';
import type { z } from 'zod';
import { headersField, adoptHeaderMap } from '@/lib/channels/kinds/header-settings';
import {
  booleanField,
  choiceField,
  listField,
  numberField,
  secretField,
  settingsObject,
  textField,
  urlField,
} from '@/lib/channels/kinds/settings';
import { textSchema } from '@/lib/platform/schema-parts';
import { caCertificateField, timeoutField } from '../fields';
import { parseStatusRange } from './statuses';

type Values = Record<string, unknown>;

/** The URL is shown to every viewer, so a login that was pasted inside it moves to the secret fields. */
function adoptLogin(given: Values): Values {
  const [, scheme, login, rest] = /^(https?:\/\/)([^/?#\\]*)@(.*)$/is.exec(String(given.url).trim()) ?? [];
  if (login === undefined) return given;
  const [username = '', ...password] = login.split(':');
  return {
    ...given,
    url: `${scheme}${rest}`,
    username: unescape(username),
    password: unescape(password.join(':')),
  };
}

function adoptStatusNumbers(given: Values): Values {
  const { acceptedStatuses } = given;
  if (acceptedStatuses === undefined) return given;
  return { ...given, acceptedStatuses: [acceptedStatuses].flat().join(',') };
}

export const httpSettings = settingsObject(
  {
    url: urlField({ label: 'URL', placeholder: 'https://example.com/health', secret: false }),
    acceptedStatuses: listField({
      label: 'Accepted statuses',
      help: 'Such as 200, 200-299 or 3xx.',
      default: ['200-299'],
      min: 1,
      item: textSchema(20).refine(
        parseStatusRange,
        'Must be a status or a range, such as 200, 200-299 or 3xx',
      ),
    }),
    keyword: textField({
      label: 'Keyword',
      help: 'The reply must contain this text, in any letter case.',
      optional: true,
      maxLength: 500,
    }),
    absentKeyword: textField({
      label: 'Forbidden keyword',
      help: 'The reply must not contain this text.',
      optional: true,
      advanced: true,
      maxLength: 500,
    }),
    method: choiceField({
      label: 'Method',
      choices: {
        GET: 'GET',
        HEAD: 'HEAD',
        POST: 'POST',
        PUT: 'PUT',
        PATCH: 'PATCH',
        DELETE: 'DELETE',
        OPTIONS: 'OPTIONS',
      },
      default: 'GET',
      advanced: true,
    }),
    body: textField({
      label: 'Body',
      help: 'Everyone in the workspace can read it, so put secrets in headers.',
      optional: true,
      advanced: true,
      multiline: true,
      showWhen: { field: 'method', values: ['POST', 'PUT', 'PATCH', 'DELETE'] },
    }),
    headers: headersField(),
    username: textField({
      label: 'User name',
      help: 'For basic authentication.',
      optional: true,
      advanced: true,
    }),
    password: secretField({ label: 'Password', optional: true, advanced: true }),
    followRedirects: booleanField({
      label: 'Follow redirects',
      help: 'Headers, the login and the body are never passed to another origin.',
      default: true,
      advanced: true,
    }),
    slowMs: numberField({
      label: 'Warning if slower than, in milliseconds',
      min: 1,
      max: 50_000,
      optional: true,
      advanced: true,
    }),
    timeoutSeconds: timeoutField,
    caCertificate: caCertificateField,
    acceptAnyCertificate: booleanField({
      label: 'Accept any certificate',
      help: 'Anyone on the way could then read the headers and the login.',
      advanced: true,
    }),
  },
  (given) => adoptStatusNumbers(adoptLogin(adoptHeaderMap(given))),
).refine(({ method, keyword, absentKeyword }) => method !== 'HEAD' || !(keyword ?? absentKeyword), {
  path: ['method'],
  message: 'A reply to HEAD has no body to look for a keyword in',
});

export type HttpConfig = z.output<typeof httpSettings>;
