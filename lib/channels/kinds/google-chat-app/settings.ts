import { z } from 'zod';
import { isRecord } from '@/lib/platform/json';
import { textSchema } from '@/lib/platform/schema-parts';
import { choiceField, secretField, settingsObject, textField } from '../settings';
import { isKeyFile } from './service-account';

/** A resource name, a bare id, or a space's link in Chat or Gmail. */
const SPACE = /^(?:spaces\/|https:\/\/.*\/(?:room|space|chat)\/|(?!spaces))([\w-]{6,})(?:[/?][^#]*)?$/;

export const spaceSchema = textSchema(2000)
  .regex(SPACE, 'Must be a space’s link, or its name such as spaces/AAAAbcdEfgh')
  .pipe(z.string().overwrite((typed) => `spaces/${SPACE.exec(typed)?.[1]}`));

const forUser = { field: 'authentication', values: ['oauth'] } as const;

/** The key is often given as an object in JSON and YAML, and says by itself which way is meant. */
function adoptKey(given: Record<string, unknown>): Record<string, unknown> {
  const { serviceAccountKey: key } = given;
  if (key === undefined) return given;
  return {
    authentication: 'service-account',
    ...given,
    serviceAccountKey: isRecord(key) ? JSON.stringify(key) : key,
  };
}

export const googleChatAppSettings = settingsObject(
  {
    authentication: choiceField({
      label: 'Send as',
      choices: { oauth: 'A person who signs in (text only)', 'service-account': 'A Chat app (cards)' },
      default: 'oauth',
    }),
    clientId: textField({
      label: 'OAuth client ID',
      placeholder: '….apps.googleusercontent.com',
      showWhen: forUser,
    }),
    clientSecret: secretField({ label: 'Client secret', showWhen: forUser }),
    serviceAccountKey: secretField({
      label: 'Service account key',
      help: 'The whole JSON file, as downloaded from the Google Cloud console.',
      multiline: true,
      showWhen: { field: 'authentication', values: ['service-account'] },
      schema: textSchema(20_000).refine(
        isKeyFile,
        'Must be a service account’s whole JSON key file, with its client_email and private_key',
      ),
    }),
    destination: textField({
      label: 'Space',
      help: 'Pick it once the channel is saved and connected, or paste the space’s link.',
      optional: true,
      schema: spaceSchema,
    }),
  },
  adoptKey,
);

export type GoogleChatAppConfig = z.output<typeof googleChatAppSettings>;
