import { splitList } from '@/components/filters/filter-values';
import { type NoiseSettings, noiseSettingsSchema } from '@/lib/routing/noise-schema';

/** The numbers are remembered while their switch is off. */
export interface RepeatValues {
  reminds: boolean;
  remindAfterSeconds: number;
  detectsFlapping: boolean;
  flapping: { firings: string; withinSeconds: number };
  disabledTypes: string;
}

export function toRepeatValues({ remindAfterSeconds, flapping, disabledTypes }: NoiseSettings): RepeatValues {
  const defaults = noiseSettingsSchema.parse({});
  const { firings = 0, withinSeconds = 0 } = flapping ?? defaults.flapping ?? {};
  return {
    reminds: remindAfterSeconds !== null,
    remindAfterSeconds: remindAfterSeconds ?? defaults.remindAfterSeconds ?? 0,
    detectsFlapping: flapping !== null,
    flapping: { firings: String(firings), withinSeconds },
    disabledTypes: disabledTypes.join(', '),
  };
}

export function toNoiseSettings(values: RepeatValues): NoiseSettings {
  return {
    remindAfterSeconds: values.reminds ? values.remindAfterSeconds : null,
    flapping: values.detectsFlapping
      ? { ...values.flapping, firings: Number(values.flapping.firings) }
      : null,
    disabledTypes: splitList(values.disabledTypes),
  };
}
