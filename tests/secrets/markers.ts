import { randomBytes } from 'node:crypto';

const PIECE = 16;

/** In base64 a text has three spellings, by where it starts. Their first and last letters depend on its neighbours. */
function base64Spellings(text: string) {
  return ['', '.', '..'].flatMap((lead) =>
    (['base64', 'base64url'] as const).map((encoding) =>
      Buffer.from(lead + text)
        .toString(encoding)
        .slice(4, -4),
    ),
  );
}

/** Secrets that were planted or issued, and the search for them. */
export class Markers {
  private readonly owners = new Map<string, string>();

  /** Letters and digits, which URL-encoding leaves as they are. */
  make(owner: string) {
    return this.add(owner, randomBytes(16).toString('hex'));
  }

  /** Each end is searched for alone, so that a secret that was cut short is found too. */
  add(owner: string, secret: string) {
    if (!(secret?.length >= PIECE)) throw new Error(`${owner} is too short to search for.`);
    for (const piece of [secret.slice(0, PIECE), secret.slice(-PIECE)]) {
      const spellings = [
        piece,
        encodeURIComponent(piece),
        Buffer.from(piece).toString('hex'),
        ...base64Spellings(piece),
      ];
      for (const spelling of spellings) this.owners.set(spelling, owner);
    }
    return secret;
  }

  /** Says whose secrets are in the text, and what stands before each. */
  foundIn(where: string, text: string) {
    const found = new Map<string, string>();
    for (const [spelling, owner] of this.owners) {
      const at = text.indexOf(spelling);
      if (at >= 0)
        found.set(owner, `${owner} is in ${where}, after: ${text.slice(Math.max(0, at - 120), at)}`);
    }
    return [...found.values()];
  }
}
