import type { z } from 'zod';
import {
  listField,
  objectListField,
  secretField,
  settingsObject,
  textField,
  urlField,
} from '@/lib/channels/kinds/settings';
import { choiceSchema, textSchema } from '@/lib/platform/schema-parts';
import { CAPABILITIES } from '../../schema';
import { baseUrlFault } from '../shared-settings';

const name = textField({ label: 'Name', maxLength: 100 });

export const settings = settingsObject({
  plugin: textField({
    label: 'Plugin',
    help: 'One that the server names in a TOCSIN_PLUGIN_<NAME> setting.',
    schema: textSchema(100)
      .toLowerCase()
      .overwrite((text) => text.replaceAll('_', '-')),
    decidesHost: true,
  }),
  capabilities: listField({
    label: 'Capabilities',
    help: `What to ask it for: ${CAPABILITIES.join(', ')}.`,
    item: choiceSchema(CAPABILITIES),
    max: CAPABILITIES.length,
  }),
  url: urlField({
    label: 'URL',
    help: 'The system that the plugin should ask, if it takes one.',
    secret: false,
    fault: baseUrlFault,
    optional: true,
  }),
  settings: objectListField(settingsObject({ name, value: textField({ label: 'Value' }) }), {
    label: 'Settings',
    help: 'Passed to the plugin with each request, as are the secrets.',
    itemLabel: 'setting',
    optional: true,
  }),
  secrets: objectListField(
    settingsObject({ name, value: secretField({ label: 'Value', maxLength: 8000 }) }),
    {
      label: 'Secrets',
      itemLabel: 'secret',
      optional: true,
    },
  ),
});

export type PluginConfig = z.output<typeof settings>;

export function unknownPluginFault(plugins: Record<string, string[]>, plugin: string): string | undefined {
  if (Object.hasOwn(plugins, plugin)) return undefined;
  const setting = `TOCSIN_PLUGIN_${plugin.toUpperCase().replaceAll('-', '_')}`;
  return `This server has no plugin “${plugin}”. Whoever runs it can name one in ${setting}`;
}
