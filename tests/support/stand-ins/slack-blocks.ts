import { z } from 'zod';

function textObject(limit: number, ...types: [string, ...string[]]): z.ZodType {
  return z.object({ type: z.enum(types), text: z.string().min(1).max(limit) });
}

const anyText = (limit: number): z.ZodType => textObject(limit, 'plain_text', 'mrkdwn');
const blockId = z.string().max(255).optional();

const button = z.object({
  type: z.literal('button'),
  text: textObject(75, 'plain_text'),
  action_id: z.string().max(255).optional(),
  value: z.string().max(2000).optional(),
  url: z.string().max(3000).optional(),
});

const block = z.discriminatedUnion('type', [
  z.object({ type: z.literal('header'), block_id: blockId, text: textObject(150, 'plain_text') }),
  z
    .object({
      type: z.literal('section'),
      block_id: blockId,
      text: anyText(3000).optional(),
      fields: z.array(anyText(2000)).min(1).max(10).optional(),
    })
    .refine(({ text, fields }) => text ?? fields),
  z.object({
    type: z.literal('context'),
    block_id: blockId,
    elements: z.array(anyText(3000)).min(1).max(10),
  }),
  z.object({ type: z.literal('actions'), block_id: blockId, elements: z.array(button).min(1).max(25) }),
  z.object({ type: z.literal('divider') }),
  z.object({
    type: z.literal('rich_text'),
    elements: z.array(
      z.object({
        type: z.literal('rich_text_preformatted'),
        elements: z.array(textObject(Infinity, 'text')).min(1),
      }),
    ),
  }),
]);

/** Block Kit's documented limits. */
export const slackBlocksSchema = z.array(block).max(50);
