import { z } from 'zod';
import { readReply } from '../app-reply';
import type { Directory, DirectoryChoice } from '../app-types';
import { type Listing, readListing } from '../listing';
import { chatCalls } from './api';
import type { GoogleChatAppConfig } from './settings';
import { googleSignIn } from './sign-in';

const pageSchema = z.object({
  spaces: z.array(z.object({ name: z.string(), displayName: z.string().optional() })).default([]),
  nextPageToken: z.string().optional(),
});

export const spaceDirectory: Directory<GoogleChatAppConfig> = {
  field: 'destination',
  choices(context, fresh) {
    const call = chatCalls(context);
    const listing: Listing<DirectoryChoice> = {
      key: `spaces:${googleSignIn.connection(context.config, context.vault).account}`,
      async page(pageToken) {
        const query = new URLSearchParams({ pageSize: '1000', ...(pageToken && { pageToken }) });
        const page = readReply('Google Chat', pageSchema, await call('GET', `/spaces?${query.toString()}`));
        // Direct messages have no name to be picked by, and no threads.
        const items = page.spaces.flatMap(({ name, displayName }) =>
          displayName ? [{ value: name, label: displayName }] : [],
        );
        return { items, next: page.nextPageToken };
      },
    };
    return readListing(context, listing, fresh);
  },
};
