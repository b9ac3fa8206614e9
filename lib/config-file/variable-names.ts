import { sha256 } from '@/lib/platform/secrets';

export interface SecretPlace {
  noun: string;
  name: string;
  path: string;
}

function shouted(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toUpperCase()
    .replace(/[^A-Z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

function plainName({ noun, name, path }: SecretPlace): string {
  const setting = path
    .replace(/^config\./, '')
    .replace(/\b\d+\b/g, (index) => String(Number(index) + 1))
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return shouted(`${noun} ${name} ${setting}`);
}

/**
 * Such as `CHANNEL_OPS_CHAT_URL`. Names that would be spelt alike each get a digest and not a number,
 * so that deleting one never hands its variable to another.
 */
export function variableNamer(places: SecretPlace[]): (place: SecretPlace) => string {
  const counts = new Map<string, number>();
  for (const name of places.map(plainName)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return (place) => {
    const name = plainName(place);
    const isClear = counts.get(name) === 1 && !/[^\p{Script=Latin}\P{L}]/u.test(place.name);
    return isClear ? name : `${name}_${sha256(place.name).slice(0, 6).toUpperCase()}`;
  };
}
