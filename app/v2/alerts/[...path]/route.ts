import { unescape } from 'node:querystring';
import { opsgenieRoute } from '@/app/v2/opsgenie-route';
import { actOnAlert } from '@/lib/sources/protocols/opsgenie/alerts';
import { describeAlert, type Identifier } from '@/lib/sources/protocols/opsgenie/find-alert';
import { describeRequest } from '@/lib/sources/protocols/opsgenie/requests';

/** A catch-all, since not every client escapes the slashes in an alias. */
function partsOf({ pathname }: URL): string[] {
  return pathname
    .replace(/^.*?\/v2\/alerts\/|\/$/g, '')
    .split('/')
    .map((part) => unescape(part));
}

function identifierOf(parts: string[], { searchParams }: URL): Identifier {
  return { value: parts.join('/'), type: searchParams.get('identifierType') };
}

export const GET = opsgenieRoute((visit, url) => {
  const parts = partsOf(url);
  const identifier = identifierOf(parts, url);
  return parts[0] === 'requests' && !identifier.type
    ? describeRequest(visit, parts[1] ?? '')
    : describeAlert(visit, identifier);
});

export const POST = opsgenieRoute((visit, url) => {
  const parts = partsOf(url);
  return actOnAlert(visit, identifierOf(parts.slice(0, -1), url), parts.at(-1) ?? '');
});

export { POST as PUT };
