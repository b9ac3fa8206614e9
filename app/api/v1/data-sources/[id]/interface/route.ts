import { apiRoute } from '@/app/api/api-route';
import { getInterfaceStatus } from '@/lib/interface-table/read';
import { interfaceStatusSchema } from '@/lib/interface-table/schema';

export const GET = apiRoute(
  { summary: 'Get the status of an interface table', role: 'admin', answer: interfaceStatusSchema },
  ({ context, params }) => getInterfaceStatus(context, params.id),
);
