/** A time stamp: so many bar lines on, at a beat that counts from 1 in the meter's unit. */
export interface Stamp {
  readonly measures: number;
  readonly beat: number;
}

/** A score has thousands of time stamps, and a few dozen different ones. */
const known = new Map<string, Stamp>();

/** Reads `@tstamp` ("2.5") and `@tstamp2` ("1m+2.5"). */
export function parseStamp(text: string | undefined): Stamp | undefined {
  if (text === undefined) return undefined;
  let stamp = known.get(text);
  if (!stamp) {
    stamp = parse(text);
    if (stamp && text.length <= 8 && known.size < 1000) known.set(text, stamp);
  }
  return stamp;
}

function parse(text: string): Stamp | undefined {
  const match = /^\s*(?:(\d{1,6})m\s*\+\s*)?(\d{1,6}(?:\.\d*)?|\.\d+)\s*$/.exec(text);
  return match ? { measures: Number(match[1] ?? 0), beat: Number(match[2]) } : undefined;
}
