import { quote } from '../../../diagnostics/wording.js';
import type * as M from '../../../mnx/model.js';
import { equals } from '../../../time/fraction.js';
import { type Markup, markup } from '../../../xml/write.js';
import { timeStamp } from '../../mei/signatures.js';
import { BREATH_MARKS, FERMATA_FORMS, FERMATA_SHAPES, PLACES, SIDES } from '../vocabulary.js';
import { glyph } from './clefs.js';
import { reportDangling, translate } from './context.js';
import { headsOf, pointerTo, type Score } from './score.js';
import { type Bar, compareToPosition, offsetOf, type Placed, staffOf } from './timeline.js';

/** The control events for what an event bears. */
export function eventMarks(placed: Placed, score: Score): Markup[] {
  const { event, part, staff } = placed;
  const at = { staff: score.staves.numberOf(part, staff), startid: pointerTo(event, score) };
  const marks = [
    ...headsOf(event).flatMap((head) =>
      (head.ties ?? []).map((tie) => tieMark(tie, head, placed, score)),
    ),
    ...(event.slurs ?? []).map((slur) => slurMark(slur, event, score)),
    event.fermata && fermataMark(event.fermata, at, score),
  ];
  const breath = event.markings?.breath;
  if (breath) {
    const symbol = glyph(translate(score, breath, 'symbol', BREATH_MARKS));
    marks.push(
      markup('breath', { ...at, place: translate(score, breath, 'orient', PLACES), ...symbol }),
    );
  }
  return marks.filter((mark) => mark !== undefined);
}

export function fermataMark(fermata: M.Fermata, at: Markup['attributes'], score: Score): Markup {
  return markup('fermata', {
    ...at,
    place: translate(score, fermata, 'orient', PLACES),
    shape: translate(score, fermata, 'symbol', FERMATA_SHAPES),
    form: translate(score, fermata, 'pointing', FERMATA_FORMS),
  });
}

function tieMark(tie: M.Tie, head: M.Head, placed: Placed, score: Score): Markup | undefined {
  const start = { startid: pointerTo(head, score) };
  const curvedir = translate(score, tie, 'side', SIDES);
  if (tie.lv) return markup('lv', { ...start, ...lvEnd(placed), curvedir });
  const target = score.headsById.get(tie.target ?? '');
  if (target) {
    return markup('tie', {
      type: tie.targetType,
      ...start,
      endid: pointerTo(target, score),
      curvedir,
    });
  }
  const cause = tie.target
    ? `no note has the id ${quote(tie.target)}`
    : 'it has no "target" or "lv"';
  reportDangling(score, tie, 'target', `${cause}, so the tie is left out`);
  return undefined;
}

/** MEI draws the curve to a point in time: here half a beat on, within the bar. */
function lvEnd({ bar, onset }: Placed): Markup['attributes'] {
  const beat = timeStamp(onset, bar.time?.unit ?? 4) + 0.5;
  return { tstamp2: `0m+${Math.min(Number(beat.toFixed(6)), (bar.time?.count ?? beat) + 1)}` };
}

function slurMark(slur: M.Slur, event: M.Event, score: Score): Markup | undefined {
  const end = (key: 'startNote' | 'endNote', whole: M.Event | undefined): object | undefined =>
    slur[key] === undefined ? whole : score.headsById.get(slur[key]);
  const target = score.eventsById.get(slur.target);
  const [from, to] = [end('startNote', event), target && end('endNote', target)];
  if (!from || !to) {
    const key = target ? (from ? 'endNote' : 'startNote') : 'target';
    const message = `no ${target ? 'note' : 'event'} has the id ${quote(slur[key] ?? '')}, so the slur is left out`;
    reportDangling(score, slur, key, message);
    return undefined;
  }
  const { side = slur.sideEnd, sideEnd = side } = slur;
  const curvedir = side === sideEnd ? side && SIDES[side] : 'mixed';
  if (curvedir === 'mixed') {
    score.losses.lose(
      score.reading.placeOf(slur, 'sideEnd'),
      'which way an S-shaped slur bends is left out of MEI',
    );
  }
  const ends = { startid: pointerTo(from, score), endid: pointerTo(to, score) };
  return markup('slur', { ...ends, curvedir, lform: slur.lineType });
}

/** `layerOf` gives the staff and layer of a voice. Without a staff, a dynamic is for the whole part. */
export function dynamicMark(
  dynamic: M.Dynamic,
  part: M.Part,
  bar: Bar,
  layerOf: (voice: string) => { staff: number; layer: number } | undefined,
  score: Score,
): Markup {
  const voice = dynamic.voice === undefined ? undefined : layerOf(dynamic.voice);
  if (dynamic.voice !== undefined && !voice) {
    const message =
      'the "voice" of a dynamic is left out of MEI where the measure has no such voice';
    score.losses.lose(score.reading.placeOf(dynamic, 'voice'), message);
  }
  const own = staffOf(dynamic, part, score) ?? voice?.staff;
  const staves = own ? [own] : Array.from({ length: part.staves ?? 1 }, (_, index) => index + 1);
  const { position } = dynamic;
  const grace = position.graceIndex
    ? bar.events.find(
        (e) => e.part === part && staves.includes(e.staff) && compareToPosition(e, position) === 0,
      )
    : undefined;
  const attributes = {
    staff: staves.map((staff) => score.staves.numberOf(part, staff)).join(' '),
    layer: voice?.layer,
    ...(grace ? { startid: pointerTo(grace.event, score) } : stampOf(position, bar, score)),
    place: staves.length === 2 ? 'between' : undefined,
  };
  return markup('dynam', attributes, [dynamic.value]);
}

/** A time stamp counts the meter's unit. A meter of several units has none, so an event stands in. */
export function stampOf(
  position: M.Position | undefined,
  { time, events }: Bar,
  score: Score,
): Markup['attributes'] {
  const offset = offsetOf(position);
  const terms = time?.fractions ?? time?._x?.rastrum?.fractions ?? [];
  const mixed = terms.some(({ value }) => value[1] !== time?.unit) && offset.numerator > 0;
  const there = mixed ? events.findLast(({ onset }) => equals(onset, offset)) : undefined;
  return there
    ? { startid: pointerTo(there.event, score) }
    : { tstamp: timeStamp(offset, time?.unit ?? 4) };
}
