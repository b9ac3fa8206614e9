import { json } from '@/app/api/api-route';
import { type Problem, type ProtocolCall, protocolRoute } from '@/app/api/protocol-route';
import { newId } from '@/lib/platform/ids';
import { admit, tokenInHeader, type Visit } from '@/lib/sources/protocols/admit';

function refusal({ status, detail, errors }: Problem, { took }: ProtocolCall): Response {
  const envelope = { took: took(), requestId: newId() };
  if (!errors) return json({ message: detail, ...envelope }, status);
  const byField = Object.fromEntries(errors.map(({ field, message }) => [field, message]));
  const message = 'Request body is not processable. Please check the errors.';
  return json({ message, errors: byField, ...envelope }, status);
}

/** `serve` answers a change with the id of its request, and a question with the data. */
export function opsgenieRoute(
  serve: (visit: Visit, url: URL) => Promise<string | object>,
): (request: Request) => Promise<Response> {
  return protocolRoute(async ({ runtime, request, url, took }) => {
    const token = tokenInHeader(request) ?? url.searchParams.get('apiKey') ?? undefined;
    const answer = await admit({ runtime, request, format: 'opsgenie-api', token }, (visit) =>
      serve(visit, url),
    );
    return typeof answer === 'string'
      ? json({ result: 'Request will be processed', took: took(), requestId: answer }, 202)
      : json({ data: answer, took: took(), requestId: newId() });
  }, refusal);
}
