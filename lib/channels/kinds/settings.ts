import { z } from 'zod';
import { isRecord } from '@/lib/platform/json';
import { textSchema } from '@/lib/platform/schema-parts';
import { fieldRegistry, formField, formFields, formRegistry } from './form';
import { type FormField, isShown, type ShowWhen } from './form-schema';
import { urlFault } from './urls';

interface FieldOptions<Value> {
  label: string;
  help?: string;
  placeholder?: string;
  secret?: boolean;
  /** It decides where secrets are sent, so a change needs them again. Every URL does. */
  decidesHost?: boolean;
  advanced?: boolean;
  multiline?: boolean;
  /** While hidden, the field is not required and its value is dropped. */
  showWhen?: ShowWhen;
  /** A field is required unless it is optional or has a default. */
  optional?: boolean;
  default?: Value;
}

interface TextOptions extends FieldOptions<string> {
  maxLength?: number;
  pattern?: [pattern: RegExp, message: string];
  /** Checks and tidies the value instead, as `emailSchema` does. */
  schema?: z.ZodType<string>;
}

interface UrlOptions extends FieldOptions<string> {
  /** What is wrong with a well-formed URL, such as a missing token on the provider's own host. */
  fault?: (url: URL) => string | undefined;
}

interface Range {
  min?: number;
  max?: number;
}

type Setting<Value, Options> = Options extends { default: unknown }
  ? z.ZodType<Value>
  : Options extends { optional: true } | { showWhen: ShowWhen }
    ? z.ZodOptional<z.ZodType<Value>>
    : z.ZodType<Value>;

function field<Value, Options extends FieldOptions<FormField['default']>>(
  value: z.ZodType<Value>,
  options: Options,
  own: Pick<FormField, 'type'> & Partial<FormField>,
): Setting<Value, Options> {
  const { label, help, placeholder, showWhen, secret = false, advanced = false, multiline = false } = options;
  const fallback = options.default ?? own.default;
  const required = !options.optional && fallback === undefined;
  const absent = required && !showWhen ? value : value.optional();
  // Cloned, as one schema may serve several fields.
  const schema: z.ZodType = fallback === undefined ? absent.clone() : value.prefault(fallback);
  const shown = {
    label,
    help,
    placeholder,
    showWhen,
    secret,
    decidesHost: options.decidesHost ?? own.type === 'url',
    advanced,
    multiline,
    required,
    default: fallback,
  };
  fieldRegistry.add(schema, { field: { ...shown, ...own } });
  return schema as Setting<Value, Options>;
}

export function textField<const Options extends TextOptions>(options: Options): Setting<string, Options> {
  const { maxLength = options.multiline ? 20_000 : 2000, pattern } = options;
  const text = options.schema ?? (pattern ? textSchema(maxLength).regex(...pattern) : textSchema(maxLength));
  // Ids such as a chat's are often written as numbers in JSON and YAML.
  const asText = (value: unknown): unknown => (Number.isSafeInteger(value) ? String(value) : value);
  return field(z.preprocess(asText, text), options, { type: 'text' });
}

export function secretField<const Options extends TextOptions>(options: Options): Setting<string, Options> {
  return textField<Options>({ ...options, secret: true });
}

/** Any http(s) host passes, for proxies. The URL is kept as pasted, and is a secret unless `secret` is false. */
export function urlField<const Options extends UrlOptions>(options: Options): Setting<string, Options> {
  const url = textSchema(8192).superRefine((text, context) => {
    const message = urlFault(text) ?? options.fault?.(new URL(text));
    if (message) context.addIssue({ code: 'custom', message });
  });
  return field(url, options, { type: 'url', secret: options.secret ?? true });
}

export function numberField<const Options extends FieldOptions<number> & Range & { decimal?: boolean }>(
  options: Options,
): Setting<number, Options> {
  const { min, max, decimal } = options;
  let number = z.number({ error: ({ input }) => (input === undefined ? 'Required' : 'Must be a number') });
  if (!decimal) number = number.int('Must be a whole number');
  if (min !== undefined) number = number.min(min, `At least ${min}`);
  if (max !== undefined) number = number.max(max, `At most ${max}`);
  const asNumber = (value: unknown): unknown => (typeof value === 'string' ? Number(value) : value);
  return field(z.preprocess(asNumber, number), options, { type: 'number', min, max, decimal });
}

/** False unless it has another default. */
export function booleanField(options: FieldOptions<boolean>): z.ZodType<boolean> {
  const flag = z.union([z.boolean(), z.stringbool()], { error: 'Must be true or false' });
  return field(flag, { ...options, default: options.default ?? false }, { type: 'boolean' });
}

/** `choices` maps each value to its label. A value may be typed in any letter case. */
export function choiceField<const Options extends FieldOptions<string> & { choices: Record<string, string> }>(
  options: Options,
): Setting<keyof Options['choices'] & string, Options> {
  const values = Object.keys(options.choices) as (keyof Options['choices'] & string)[];
  const match = (typed: unknown): unknown =>
    values.find((value) => value.toLowerCase() === String(typed).trim().toLowerCase()) ?? typed;
  const choice = z.preprocess(match, z.literal(values, { error: `Must be one of ${values.join(', ')}` }));
  const choices = Object.entries(options.choices).map(([value, label]) => ({ value, label }));
  return field(choice, options, { type: 'choice', choices });
}

function listOf<Item>(item: z.ZodType<Item>, { min = 0, max }: Range & { max: number }): z.ZodType<Item[]> {
  return z
    .array(item)
    .min(min, min === 1 ? 'Required' : `At least ${min}`)
    .max(max, `At most ${max}`);
}

function listRules(options: FieldOptions<string[]> & Range): Partial<FormField> & { max: number } {
  const needed = !options.optional && !options.default;
  const min = options.min ?? (needed ? 1 : 0);
  return { min, max: options.max ?? 50, ...(options.optional && { default: options.default ?? [] }) };
}

type ListSetting<Item, Options> = Setting<
  Item[],
  Options extends { optional: true } ? { default: [] } : Options
>;

/** Also takes one string, with commas, semicolons or line breaks between items. If optional, it defaults to empty. */
export function listField<
  const Options extends FieldOptions<string[]> & Range & { item?: z.ZodType<string> },
>(options: Options): ListSetting<string, Options> {
  const split = (value: unknown): unknown => {
    const items: unknown = typeof value === 'string' ? value.split(/[,;\n]/) : value;
    return Array.isArray(items) ? items.filter((item) => !isBlank(item)) : items;
  };
  const rules = listRules(options);
  const list = z.preprocess(split, listOf(options.item ?? textSchema(500), rules));
  return field(list, options, { type: 'list', ...rules }) as ListSetting<string, Options>;
}

/** Rows of `item`, which is made with `settingsObject`. If optional, it defaults to empty. */
export function objectListField<
  Item,
  const Options extends FieldOptions<never> & Range & { itemLabel: string },
>(item: z.ZodType<Item>, options: Options): ListSetting<Item, Options> {
  const rules = listRules(options);
  const own = { type: 'objects', fields: formFields(item), itemLabel: options.itemLabel, ...rules } as const;
  return field(listOf(item, rules), options, own) as ListSetting<Item, Options>;
}

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && !value.trim());
}

type Values = Record<string, unknown>;

/**
 * A kind's settings, or one row of a list. Blank values count as absent and unknown keys are refused.
 * `adopt` first rewrites another spelling of the input, such as a pasted URL that holds the token.
 */
export function settingsObject<Shape extends Record<string, z.ZodType>>(
  shape: Shape,
  adopt: (given: Values) => Values = (given) => given,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const fields = Object.entries(shape).map(([name, schema]) => formField(name, schema));
  const conditional = fields.filter(({ showWhen }) => showWhen);

  function tidy(input: unknown): unknown {
    if (!isRecord(input)) return input;
    const filled = (values: Values): Values =>
      Object.fromEntries(Object.entries(values).filter(([, value]) => !isBlank(value)));
    const given = filled(adopt(filled(input)));
    for (const { name, showWhen } of conditional) {
      const control = showWhen?.field ?? '';
      if (!isShown({ showWhen }, { [control]: shape[control]?.safeParse(given[control]).data }))
        delete given[name];
    }
    return given;
  }

  const known = fields.map(({ name }) => name).join(', ') || 'none';
  const object = z
    .strictObject(shape, {
      error: (issue) =>
        issue.code === 'unrecognized_keys'
          ? `Unknown setting ${issue.keys.join(', ')} (known: ${known})`
          : undefined,
    })
    .superRefine((values: Values, context) => {
      for (const field of conditional) {
        const missing = field.required && values[field.name] === undefined && isShown(field, values);
        if (missing) context.addIssue({ code: 'custom', path: [field.name], message: 'Required' });
      }
    });
  const schema: z.ZodType = z.preprocess(tidy, object);
  formRegistry.add(schema, { fields });
  return schema as z.ZodType<z.output<z.ZodObject<Shape>>>;
}
