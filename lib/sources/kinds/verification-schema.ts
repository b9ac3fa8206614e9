import { z } from 'zod';
import { textSchema } from '@/lib/platform/schema-parts';

const headerNameSchema = textSchema(100).regex(/^[\w!#$%&'*+.^`|~-]*$/, 'Not a header name');

/** How a source tells its sender's requests from others. A blank setting is one that is not set. */
export const verificationSchema = z.strictObject({
  /** The key of the sender's signature, or what a sender that cannot sign presents in a header. */
  secret: textSchema(1000).optional(),
  /** The header that holds the signature or the secret, if not the usual one. */
  header: headerNameSchema.optional(),
  /** Grafana's, which has no usual name. */
  timestampHeader: headerNameSchema.optional(),
  /** One SNS topic, or several with commas between them. */
  topicArn: textSchema(4000)
    .regex(
      /^(arn:aws[a-z-]*:sns:[a-z0-9-]+:\d{12}:[\w.-]+([\s,]+|$))*$/,
      'Must be a topic’s ARN, such as arn:aws:sns:eu-west-1:123456789012:alarms',
    )
    .optional(),
});

export type Verification = z.infer<typeof verificationSchema>;
