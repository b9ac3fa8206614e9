import { apiRoute } from '@/app/api/api-route';
import { pollNow } from '@/lib/interface-table/read';
import { interfaceStatusSchema } from '@/lib/interface-table/schema';

export const POST = apiRoute(
  {
    summary: 'Poll an interface table now',
    description: 'Answers at once. A worker polls within a second or two.',
    role: 'admin',
    status: 202,
    answer: interfaceStatusSchema,
  },
  ({ context, params }) => pollNow(context, params.id),
);
