import { apiRoute } from '@/app/api/api-route';
import { requestViewSchema } from '@/lib/sources/request-schema';
import { discardRequest, getRequest } from '@/lib/sources/requests';

type Params = { id: string; requestId: string };

export const GET = apiRoute<Params>(
  { summary: 'Get a request to a source, with its body', role: 'admin', answer: requestViewSchema },
  ({ context, params }) => getRequest(context, params.id, params.requestId),
);

export const DELETE = apiRoute<Params>(
  { summary: 'Discard a request to a source', role: 'admin' },
  ({ context, params }) => discardRequest(context, params.id, params.requestId),
);
