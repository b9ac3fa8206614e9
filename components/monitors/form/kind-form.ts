import type { ComponentType } from 'react';
import type { SettingValues } from '@/components/channels/settings/setting-values';
import type { FormField } from '@/lib/channels/kinds/form-schema';

export interface KindFieldsProps {
  /** The kind's settings, as the server describes them. Each has its value, as text, at `config.<name>` in the form. */
  fields: FormField[];
}

/** Where a kind's form differs from the one that follows from its settings. */
export interface KindForm {
  /** Takes the place of the generated fields. `SettingsFields` draws any that it leaves alone. */
  Fields?: ComponentType<KindFieldsProps>;
  /** Whether its target calls Tocsin, which then has nothing to try. */
  isReported?(config: SettingValues): boolean;
  /** Whether the settings hold a timetable, which takes the place of the interval. */
  hasTimetable?(config: SettingValues): boolean;
  /** What a new monitor starts with, over the settings' defaults. */
  blank?(): Record<string, unknown>;
}
