import { json } from '@/app/api/api-route';
import { protocolRoute } from '@/app/api/protocol-route';
import { admit, tokenInHeader } from '@/lib/sources/protocols/admit';
import { postAlerts } from '@/lib/sources/protocols/prometheus';

export const POST = protocolRoute(
  async ({ runtime, request }) => {
    await admit({ runtime, request, format: 'prometheus', token: tokenInHeader(request) }, postAlerts);
    return new Response(null, { status: 200 });
  },
  // Alertmanager's errors are bare JSON strings.
  ({ status, detail }) => json(detail, status === 422 ? 400 : status),
);
