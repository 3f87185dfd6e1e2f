import type { Program } from '../checker.js';
import { compilePiece } from '../compile.js';
import type { Mode } from '../durations.js';
import type { Problems } from '../problems.js';
import { countOf, meterOf, type Timeline } from '../timeline.js';
import type { JsonObject, Version } from './data.js';
import { toV0, toV2 } from './rows.js';
import { toV3 } from './v3.js';

export interface JsonOptions {
  /** The version of bach.json; `v3` by default. */
  readonly version?: Version;
  /** Writes `head` and `body` for `headers` and `data`. */
  readonly headBody?: boolean;
}

/** Compiles a track to bach.json. Gives nothing where `problems` has an error. */
export function compileToJson(
  problems: Problems,
  { version = 'v3', headBody }: JsonOptions,
): JsonObject | undefined {
  // An old track gives the v0 that it always gave, and there a duration counted bars.
  const defaultMode = (program: Program): Mode => {
    const meter = meterOf(program.headers);
    if (version !== 'v0' || !program.isOld) return 'trad';
    if (countOf(meter) !== meter.unit)
      problems.add(
        'info',
        'format-limit',
        {},
        "v0 reads old durations as bars; set @durations = 'trad' if not",
      );
    return 'bar';
  };
  const piece = compilePiece(problems, {
    unroll: version !== 'v3',
    defaultMode,
  });
  if (!piece) return undefined;
  const write = (timeline: Timeline): JsonObject => {
    const json =
      version === 'v3'
        ? toV3(timeline)
        : version === 'v2'
          ? toV2(timeline, problems)
          : toV0(timeline, problems, piece.isOld === true);
    if (!headBody) return json;
    const { headers, data, ...rest } = json;
    return { head: headers, ...(data && { body: data }), ...rest };
  };
  const refs = [...piece.refs].map(([name, timeline]) => [name, write(timeline)]);
  return refs.length === 0 ? write(piece) : { ...write(piece), refs: Object.fromEntries(refs) };
}
