import { inRanges, parseRange } from './address-guard';

/** Whether a `NO_PROXY` entry (`*`, a domain, an address or a range, with or without a port) covers the target. */
export function bypassesProxy(entries: string[], host: string, port: number): boolean {
  return entries.some((entry) => {
    if (entry === '*') return true;
    const wholeRange = parseRange(entry);
    if (wholeRange) return inRanges(host, [wholeRange]);
    const [, name = '', onlyPort] = /^(?:\*?\.)?\[?(.*?)\]?(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
    return (host === name || host.endsWith(`.${name}`)) && (!onlyPort || Number(onlyPort) === port);
  });
}
