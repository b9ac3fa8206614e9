import { apiRoute, json } from '@/app/api/api-route';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';
import {
  addressVerificationViewSchema,
  sendCodeResultSchema,
  sendCodeSchema,
} from '@/lib/verification/schema';
import { sendCode } from '@/lib/verification/send-code';
import { listVerifications } from '@/lib/verification/verifications';

export const GET = apiRoute(
  {
    summary: 'List address verifications',
    role: 'viewer',
    query: pageQuerySchema,
    answer: pageSchema(addressVerificationViewSchema),
  },
  ({ context, query }) => listVerifications(context, query),
);
export const POST = apiRoute(
  {
    summary: 'Send a verification code',
    role: 'admin',
    body: sendCodeSchema,
    status: 201,
    answer: sendCodeResultSchema,
    otherStatuses: { 502: 'The code could not be sent.' },
  },
  async ({ context, body }) => {
    const result = await sendCode(context, body);
    return json(result, result.success ? 201 : 502);
  },
);
