import { remember } from '../../../maps/remember.js';
import type * as M from '../../../mnx/model.js';
import { type Markup, markup } from '../../../xml/write.js';
import type { Import } from './context.js';
import { compareToPosition, inOrderOfTime, offsetOf, type Placed, staffOf } from './timeline.js';

/** The clefs of one staff in one measure. MEI has no position for them but their place in a layer. */
export interface ClefChanges {
  readonly atStart: Markup[];
  readonly before: Map<M.Event, Markup[]>;
  readonly atEnd: Markup[];
}

export function clefMarkup(clef: M.Clef, { reading, losses }: Import): Markup {
  const exact = 3 + clef.staffPosition / 2;
  const line = Math.min(5, Math.max(1, Math.round(exact)));
  if (line !== exact) {
    const message = 'a clef that is not on a line of the staff is moved to the nearest';
    losses.approximate(reading.placeOf(clef, 'staffPosition'), message);
  }
  const { octave = 0 } = clef;
  if (clef.showOctave === false && octave !== 0) {
    losses.approximate(reading.placeOf(clef, 'showOctave'), 'the hidden octave of a clef is shown');
  }
  return markup('clef', { shape: clef.sign, line, ...displacement(octave), ...glyph(clef.glyph) });
}

/** `@dis` and `@dis.place` for a number of octaves. */
export function displacement(octaves: number): Markup['attributes'] {
  if (octaves === 0) return {};
  return { dis: 1 + 7 * Math.abs(octaves), 'dis.place': octaves > 0 ? 'above' : 'below' };
}

export function glyph(name: string | undefined): Markup['attributes'] {
  return name ? { 'glyph.auth': 'smufl', 'glyph.name': name } : {};
}

/** The clef that the staff's definition takes. */
export function openingClef(part: M.Part, staff: number): M.PlacedClef | undefined {
  return part.measures[0]?.clefs?.find((clef) => (clef.staff ?? 1) === staff && opensBar(clef));
}

/** For a staff that starts without a clef. MNX has none for percussion. */
export function impliedClef(
  part: M.Part,
  staff: number,
  { engraving }: Import,
): Markup | undefined {
  if (part.kit) return markup('clef', { shape: 'perc' });
  if (!engraving) return undefined;
  return markup('clef', staff === 1 ? { shape: 'G', line: 2 } : { shape: 'F', line: 4 });
}

/** `events` are those of the staff's own sequences. */
export function clefChanges(
  part: M.Part,
  staff: number,
  measure: M.PartMeasure | undefined,
  events: readonly Placed[],
  context: Import,
): ClefChanges {
  const changes: ClefChanges = { atStart: [], before: new Map(), atEnd: [] };
  for (const placed of measure?.clefs ?? []) {
    // Every staff of the part passes here, and one report of a wrong number is enough.
    const named = staff === 1 ? staffOf(placed, part, context) : placed.staff;
    if ((named ?? 1) !== staff || placed === openingClef(part, staff)) continue;
    const clef = clefMarkup(placed.clef, context);
    const later = events.filter((event) => compareToPosition(event, placed.position) >= 0);
    const [next] = later.sort(inOrderOfTime);
    if (opensBar(placed)) changes.atStart.push(clef);
    else if (!next) changes.atEnd.push(clef);
    else {
      remember(changes.before, next.event, () => []).push(clef);
      if (compareToPosition(next, placed.position) === 0) continue;
      const message = 'a clef that stands between events is moved to the next one';
      context.losses.approximate(context.reading.placeOf(placed, 'position'), message);
    }
  }
  return changes;
}

function opensBar({ position }: M.PlacedClef): boolean {
  return offsetOf(position).numerator === 0 && position?.graceIndex === undefined;
}
