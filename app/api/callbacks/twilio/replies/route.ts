import { answerWithTwiml } from '@/app/api/callbacks/twilio/twilio-route';
import { receiveTwilioReply } from '@/lib/callbacks/twilio-reply';

export function POST(request: Request): Promise<Response> {
  const { search } = new URL(request.url);
  return answerWithTwiml(request, (runtime, signed) => receiveTwilioReply(runtime, signed, search));
}
