import type { z } from 'zod';
import { textSchema } from '@/lib/platform/schema-parts';
import { booleanField, secretField, settingsObject, textField } from '../settings';
import { parseChannelLink } from './channel-link';

const GUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export const teamsGraphSettings = settingsObject({
  tenant: textField({
    label: 'Directory (tenant) ID',
    help: 'On the app registration’s Overview page. The tenant’s domain works too.',
    decidesHost: true,
    schema: textSchema(253)
      .toLowerCase()
      .regex(/^[a-z0-9][a-z0-9.-]*$/, 'Must be a tenant’s id or domain'),
  }),
  clientId: textField({
    label: 'Application (client) ID',
    schema: textSchema(100)
      .toLowerCase()
      .regex(GUID, 'Must be the id on the app registration’s Overview page'),
  }),
  clientSecret: secretField({
    label: 'Client secret',
    help: 'Its Value, under Certificates & secrets.',
    schema: textSchema(500).refine(
      (secret) => !GUID.test(secret),
      'That is the Secret ID. Copy the secret’s Value, which is shown only when it is made',
    ),
  }),
  destination: textField({
    label: 'Teams channel',
    help: 'Pick it once connected, or paste what “Get link to channel” gives in Teams.',
    optional: true,
    schema: textSchema(2000).refine(
      (link) => parseChannelLink(link) !== undefined,
      'Must be a channel’s whole link, with its groupId, or TEAM-ID/CHANNEL-ID',
    ),
  }),
  editCards: booleanField({
    label: 'Edit an incident’s card as it moves',
    help: 'Needs the ChannelMessage.ReadWrite permission; reconnect after switching it on. Otherwise each change is a reply.',
    default: true,
    advanced: true,
  }),
});

export type TeamsGraphConfig = z.output<typeof teamsGraphSettings>;
