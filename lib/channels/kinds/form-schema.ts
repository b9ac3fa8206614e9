export type FieldType = 'text' | 'url' | 'number' | 'boolean' | 'choice' | 'list' | 'objects';

/** The field applies only while its sibling `field` has one of `values`. */
export interface ShowWhen {
  field: string;
  values: readonly (string | boolean)[];
}

export interface Choice {
  value: string;
  label: string;
}

/** One setting of a kind, as the form draws it. `list` holds strings; `objects` holds rows of `fields`. */
export interface FormField {
  /** Its key in `config`, or in a row. */
  name: string;
  type: FieldType;
  label: string;
  help?: string;
  placeholder?: string;
  /** Masked in answers and kept out of records. For `objects`, see each of `fields`. */
  secret: boolean;
  /** While it is shown. */
  required: boolean;
  advanced: boolean;
  multiline: boolean;
  default?: string | number | boolean | string[];
  showWhen?: ShowWhen;
  choices?: Choice[];
  /** A number's range, or how many items a list takes. */
  min?: number;
  max?: number;
  /** Whether a number may have a fraction. */
  decimal?: boolean;
  fields?: FormField[];
  /** What one row is called: "header". */
  itemLabel?: string;
}

/** `values` are those of the field's siblings, with defaults filled in. */
export function isShown({ showWhen }: Pick<FormField, 'showWhen'>, values: Record<string, unknown>): boolean {
  return !showWhen || showWhen.values.some((value) => value === values[showWhen.field]);
}
