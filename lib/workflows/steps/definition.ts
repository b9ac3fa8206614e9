import type { z } from 'zod';
import type { FieldError } from '@/lib/platform/errors';
import { textSchema } from '@/lib/platform/schema-parts';

/** The configuration file's sections that a step may point into. */
export type ReferencedSection = 'channels' | 'recipients' | 'monitors' | 'connections' | 'dataSources';

/** A field of `config` that holds an id or a list of ids. They must exist, and are names in the file. */
export interface StepReference {
  /** Where in `config` the field is, with `*` for each position in a list. At its top by default. */
  within?: string;
  field: string;
  /** Its key in the configuration file. */
  as: string;
  section: ReferencedSection;
}

/** What the workflow around a step offers it. */
export interface StepSurroundings {
  variableNames: string[];
  secretNames: string[];
  /** The steps that it depends on, directly or not. */
  earlierSteps: { id: string; type: string; config: Record<string, unknown> }[];
}

/** A type of step, without the code that runs it, so that the browser and the API can load it. */
export interface StepDefinition<Config = Record<string, unknown>> {
  type: string;
  label: string;
  /** One sentence, for the editor. */
  summary: string;
  /** Must take its own output as input: what it gives is stored. */
  configSchema: z.ZodType<Config>;
  /** Null for a step that may wait for ever. */
  defaultTimeoutSeconds: number | null;
  references?: StepReference[];
  /** The paths in `config` of Liquid templates, with `*` for each key or position. Checked on save. */
  templates?: string[];
  /** The names that its runner gives to its templates, besides the usual ones. */
  extraNames?: string[];
  /** Whether its templates may read `secrets`. */
  readsSecrets?: boolean;
  /** Whether only admins may see its configuration, input and output. */
  adminsOnly?: boolean;
  /** The part of `config` that reaches past one workspace, if any. Only an operator may set or change it. */
  operatorPart?(config: Config): unknown;
  /** What the schema cannot check. Fields are relative to `config`. */
  check?(config: Config, surroundings: StepSurroundings): FieldError[];
}

export function defineStep<Config>(definition: StepDefinition<Config>): StepDefinition<Config> {
  return definition;
}

export const templateSchema = textSchema(20_000);

/** For steps, variables, secrets and values: what a template can write after a dot. */
export const identifierSchema = textSchema(64).regex(
  /^(?!__proto__$)[A-Za-z_][\w-]*$/,
  'Use letters, digits, _ and -, starting with a letter',
);
