import type { Operation } from '@/lib/data-sources/schema';
import { storableText } from '@/lib/platform/text';
import { REQUEST_COLUMNS } from '../table/definition';
import { LONGEST_BODY, LONGEST_VALUE, type TakenRow } from '../table/take';
import { orderEmail } from './email';
import { type Means, type MessageOrder, quoted, Refusal, type TaskOrder } from './order';
import { orderSlack } from './slack';
import { orderTask } from './task';

const LONGEST_SUBJECT = 1000;
const OPERATIONS = new Map<string, Operation>([
  ['', 'email'],
  ['M', 'email'],
  ['S', 'slack'],
  ['T', 'task'],
]);
const DOINGS: Record<Operation, string> = {
  email: 'send email',
  slack: 'send to Slack',
  task: 'start workflows',
};

export function operationOf({ values }: TakenRow): Operation | undefined {
  return OPERATIONS.get(values.oper_type.trim().toUpperCase());
}

function checkedValues({ values }: TakenRow): TakenRow['values'] {
  const checked = REQUEST_COLUMNS.map((name) => {
    const most = name === 'body' ? LONGEST_BODY : name === 'subject' ? LONGEST_SUBJECT : LONGEST_VALUE;
    if (values[name].length > most)
      throw new Refusal(`${name}: at most ${most.toLocaleString('en')} characters.`);
    return [name, storableText(values[name]).replace(/^\uFEFF/, '')];
  });
  return Object.fromEntries(checked) as TakenRow['values'];
}

/** What a row asks for. Throws a `Refusal` if it cannot or may not be done. */
export function readOrder(row: TakenRow, means: Means): MessageOrder | TaskOrder {
  if (row.fault) throw new Refusal(row.fault);
  const operation = operationOf(row);
  if (!operation) throw new Refusal(`oper_type: must be M, S or T, and is ${quoted(row.values.oper_type)}.`);
  if (!means.settings.allow.includes(operation))
    throw new Refusal(`This data source may not ${DOINGS[operation]}.`);
  if (row.secondsLeft <= 0) throw new Refusal('It expired: its exp_time had passed when Tocsin came to it.');
  const values = checkedValues(row);
  if (operation === 'task') return orderTask(values);

  const type = values.body_type.trim().toUpperCase() || 'TEXT';
  if (type !== 'TEXT' && type !== 'HTML')
    throw new Refusal(`body_type: must be TEXT or HTML, and is ${quoted(values.body_type)}.`);
  const html = type === 'HTML' ? values.body : undefined;
  const body = html ? storableText(means.toText(html)) : values.body;
  return operation === 'email' ? orderEmail(values, body, html, means) : orderSlack(values, body, means);
}
