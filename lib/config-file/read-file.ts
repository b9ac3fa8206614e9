import { isRecord } from '@/lib/platform/json';
import { fileShape } from './json-schema';
import { parseYaml } from './parse-yaml';
import { joinPath, type Values } from './paths';
import type { Variables } from './placeholders';
import { Problems } from './problems';
import { ValueReader } from './read-values';
import { FILE_VERSION } from './schema';
import type { Section } from './section';
import { SECTIONS } from './sections/registry';

export interface FileItem {
  path: string;
  /** With names, not ids. */
  values: Values;
  renamedFrom?: unknown;
}

export interface ConfigFile {
  /** Only those that the file has, in the order in which they are applied. */
  sections: Map<Section, FileItem[]>;
  /** By path, the variables that a value lacks. */
  unset: Map<string, string[]>;
  problems: Problems;
}

function itemsIn(section: Section, given: unknown, problems: Problems): FileItem[] {
  if (!section.single && !Array.isArray(given)) {
    problems.add(section.key, 'Must be a list, with “- ” before each item');
    return [];
  }
  return (section.single ? [given] : (given as unknown[])).flatMap((item, index) => {
    const path = joinPath(section.key, section.single ? '' : index);
    if (!isRecord(item)) {
      problems.add(path, 'Must be a map of “key: value”');
      return [];
    }
    const { renamedFrom, ...values } = item;
    return { path, values, renamedFrom };
  });
}

/** Throws only for what leaves nothing more to check. Other faults are gathered in `problems`. */
export function readFile(text: string, variables: Variables): ConfigFile {
  const yaml = parseYaml(text);
  const problems = new Problems();
  const reader = new ValueReader(yaml, variables, problems);
  const read = reader.read(yaml.document.contents, fileShape());
  const file = isRecord(read) ? read : {};

  if (typeof file.version === 'number' && file.version > FILE_VERSION) {
    // Alone, as whatever else seems wrong may be right in that version.
    const alone = new Problems();
    const message = `This file is for a newer Tocsin. This one reads version ${FILE_VERSION}`;
    alone.add('version', message, problems.positionOf('version'));
    alone.throwIfAny();
  }
  if (file.version !== FILE_VERSION) problems.add('version', `The file must have “version: ${FILE_VERSION}”`);

  const given = SECTIONS.filter(({ key }) => file[key] !== undefined);
  const sections = new Map(given.map((section) => [section, itemsIn(section, file[section.key], problems)]));
  return { sections, unset: reader.unset, problems };
}
