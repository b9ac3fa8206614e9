import { CaptureTag, Context, Liquid, type Template } from 'liquidjs';
import { messageOf } from '@/lib/platform/errors';
import { oneLine, shorten, storableText } from '@/lib/platform/text';
import type { CardOptions, Message } from './message';
import { withinTime } from './time-limit';

export { TEMPLATE_VARIABLES } from './template-schema';

// Listing 200 findings and 100 fields, with a condition and filters on each finding, takes about 2,000 steps.
const MOST_STEPS = 6000;
// For filters on long text, which are slow in few steps. The list above can take 40 ms in a cold process.
const MOST_CPU_MS = 100;
// Those two are checked between steps, and one step can be endless: nested `where_exp`, or a list of lists of lists.
const HARD_STOP_MS = 1000;
const MOST_ALLOCATED = 4_000_000;
const LONGEST_OUTPUT = 300_000;
const LONGEST_TITLE = 1024;
const MOST_CACHED = 500;

// An empty `templates` map stands in for the file system.
const liquid = new Liquid({
  templates: {},
  strictFilters: true,
  ownPropertyOnly: true,
  timezoneOffset: 0,
  locale: 'en',
  parseLimit: 20_000,
});
for (const tag of ['include', 'render', 'layout', 'block']) delete liquid.tags[tag];

/** Liquid does not count captured text, which a loop could double until memory runs out. */
class CountedCapture extends CaptureTag {
  override *render(context: Context): Generator<unknown, void, string> {
    yield* super.render(context);
    context.memoryLimit.use(String(context.getSync([this.variable])).length);
  }
}
liquid.registerTag('capture', CountedCapture);

const parsed = new Map<string, Template[]>();

function parse(source: string): Template[] {
  const known = parsed.get(source);
  if (known) return known;
  if (parsed.size >= MOST_CACHED) parsed.clear();
  const template = liquid.parse(source);
  parsed.set(source, template);
  return template;
}

/** Liquid's own limit is on elapsed time, so on a busy machine a tight one would fail sound templates. */
function workLimit(): () => void {
  const [startedAt, usage] = [performance.now(), process.cpuUsage()];
  let steps = 0;
  return () => {
    if (++steps > MOST_STEPS) throw new Error(`it passed the limit of ${MOST_STEPS} steps`);
    if (performance.now() - startedAt <= MOST_CPU_MS) return;
    const { user, system } = process.cpuUsage(usage);
    if ((user + system) / 1000 > MOST_CPU_MS) throw new Error(`it passed the limit of ${MOST_CPU_MS} ms`);
  };
}

function render(source: string, message: Message): string {
  const template = parse(source);
  // A copy, since `increment` and `decrement` write to the scope.
  const context = new Context(
    { ...message },
    liquid.options,
    { sync: true, memoryLimit: MOST_ALLOCATED },
    { liquid },
  );
  context.renderLimit.check = workLimit();
  const output = withinTime(HARD_STOP_MS, () => String(liquid.renderSync(template, context)));
  if (output.length > LONGEST_OUTPUT) throw new Error(`it wrote over ${LONGEST_OUTPUT} characters`);
  return storableText(output).replaceAll('\r\n', '\n').trim();
}

function describeFault(error: unknown): string {
  return shorten(oneLine(messageOf(error)), 200);
}

const TRIAL_MESSAGE: Message = {
  id: 'trial',
  type: 'notice',
  timestamp: '2027-01-01T00:00:00.000Z',
  traceId: 'trial',
  title: 'Title',
  body: 'Body',
  severity: 'info',
  labels: {},
  fields: [],
  url: null,
  findings: null,
  incident: null,
};

/** Why a template cannot be saved: its syntax, an unknown tag or filter, or a limit passed on a small event. */
export function templateFault(source: string): string | undefined {
  try {
    render(source, TRIAL_MESSAGE);
    return undefined;
  } catch (error) {
    return `Not a usable Liquid template: ${describeFault(error)}`;
  }
}

interface Wording {
  title: string;
  description: string;
  templated: boolean;
  warnings: string[];
}

/** The channel's own wording, or the default if either template fails. A digest is Tocsin's, and keeps its own. */
export function applyTemplates(message: Message, { titleTemplate, bodyTemplate }: CardOptions): Wording {
  const body = message.body?.trim() ? message.body : '';
  const standard = { title: message.title, description: body, templated: false, warnings: [] };
  if ((!titleTemplate && !bodyTemplate) || message.type === 'digest') return standard;
  let part = 'title';
  try {
    const title = titleTemplate
      ? shorten(oneLine(render(titleTemplate, message)), LONGEST_TITLE)
      : message.title;
    part = 'body';
    const description = bodyTemplate ? render(bodyTemplate, message) : body;
    const warnings = title ? [] : ['The title template gave no text, so the event’s own title was used.'];
    return { title: title || message.title, description, templated: true, warnings };
  } catch (error) {
    const warning = `The ${part} template failed, so the default card was used: ${describeFault(error)}`;
    return { ...standard, warnings: [warning] };
  }
}
