import { CaptureTag, Context, Liquid, type Template } from 'liquidjs';
import { messageOf } from '@/lib/platform/errors';
import { oneLine, shorten, storableText } from '@/lib/platform/text';
import { withinTime } from './time-limit';

// Listing 200 findings and 100 fields, with a condition and filters on each finding, takes about 2,000 steps.
const MOST_STEPS = 6000;
// For filters on long text, which are slow in few steps. The list above can take 40 ms in a cold process.
const MOST_CPU_MS = 100;
// Those two are checked between steps, and one step can be endless: nested `where_exp`, or a list of lists of lists.
const HARD_STOP_MS = 1000;
const MOST_ALLOCATED = 4_000_000;
const LONGEST_OUTPUT = 300_000;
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

export function render(source: string, scope: object): string {
  const template = parse(source);
  // A copy, since `increment` and `decrement` write to the scope.
  const context = new Context(
    { ...scope },
    liquid.options,
    { sync: true, memoryLimit: MOST_ALLOCATED },
    { liquid },
  );
  context.renderLimit.check = workLimit();
  const output = withinTime(HARD_STOP_MS, () => String(liquid.renderSync(template, context)));
  if (output.length > LONGEST_OUTPUT) throw new Error(`it wrote over ${LONGEST_OUTPUT} characters`);
  return storableText(output).replaceAll('\r\n', '\n').trim();
}

/** The paths that a template reads from its scope, each as far as it is written out. Throws on bad syntax. */
export function pathsReadBy(source: string): string[][] {
  return liquid.globalVariableSegmentsSync(parse(source)).map((segments) => {
    const computed = segments.findIndex((segment) => Array.isArray(segment));
    return segments.slice(0, computed < 0 ? undefined : computed).map(String);
  });
}

export function describeFault(error: unknown): string {
  return shorten(oneLine(messageOf(error)), 200);
}
