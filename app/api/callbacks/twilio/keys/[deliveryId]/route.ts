import { answerWithTwiml } from '@/app/api/callbacks/twilio/twilio-route';
import { receiveTwilioKeyPress } from '@/lib/callbacks/twilio-key-press';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ deliveryId: string }> },
): Promise<Response> {
  const { deliveryId } = await params;
  return answerWithTwiml(request, (runtime, signed) => receiveTwilioKeyPress(runtime, deliveryId, signed));
}
