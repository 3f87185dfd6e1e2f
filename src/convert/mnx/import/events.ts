import type * as M from '../../../mnx/model.js';
import { compare, fraction } from '../../../time/fraction.js';
import { type Markup, markup } from '../../../xml/write.js';
import { durationAttributes, type NoteValue } from '../../mei/note-value.js';
import { withAttributes } from '../../mei/rewrite.js';
import {
  ARTICULATIONS,
  BOWINGS,
  flagsOf,
  noteValueOfMnx,
  PLACES,
  WORD_POSITIONS,
} from '../vocabulary.js';
import { type Import, translate } from './context.js';
import { type Notated, staffLocation } from './pitches.js';
import { headsOf, type Score } from './score.js';
import type { Placed } from './timeline.js';

/** `@dur` and `@dots`, or an error for a value that MEI's common notation lacks. */
export function writtenValue(value: M.Value, { reading }: Import): Markup['attributes'] {
  const written = noteValueOfMnx(value);
  if (
    compare(written.base, fraction(4)) > 0 ||
    written.base.denominator > 2048 ||
    written.dots > 4
  ) {
    const message =
      'MEI cannot write this note value: it has "longa" to "2048th", with up to four dots';
    reading.report(reading.placeOf(value), { code: 'out-of-range', message });
  }
  return durationAttributes(written);
}

/** `@unitdur`: the value of the notes that a tremolo stands for. */
export function tremoloUnit(beams: number): string | undefined {
  const unit: NoteValue = { base: fraction(1, 4 * 2 ** Math.min(beams, 9)), dots: 0 };
  return beams > 0 ? durationAttributes(unit).dur : undefined;
}

/** A `<note>`, `<chord>` or `<rest>`. `inherited` is what a beam, grace group or tremolo gives it. */
export function eventMarkup(
  { event, part, staff, sequence }: Placed,
  inherited: Markup['attributes'],
  notated: ReadonlyMap<M.Head, Notated>,
  score: Score,
): Markup {
  const home = score.staves.numberOf(part, sequence.staff);
  const drawnOn = score.staves.numberOf(part, staff);
  const id = { 'xml:id': score.xmlIds.get(event) };
  const timing = { ...writtenValue(event.duration, score), ...inherited };
  const crossing = (to: number, from: number): number | undefined => (to === from ? undefined : to);
  const heads = headsOf(event);
  if (heads.length === 0) {
    const { grace, 'stem.mod': _slash, breaksec, ...plain } = timing;
    if (grace)
      score.losses.lose(
        score.reading.placeOf(event),
        'a rest among grace notes is left out of MEI',
      );
    const shared = { ...id, ...plain, staff: crossing(drawnOn, home) };
    if (!event.rest) return markup('space', shared);
    return markup('rest', { ...shared, breaksec, loc: staffLocation(event.rest.staffPosition) });
  }

  const notes = heads.map((head) => {
    const { staff: own, attributes, accid } = notated.get(head) as Notated;
    const moved = crossing(own, heads.length > 1 ? drawnOn : home);
    return markup('note', { 'xml:id': score.xmlIds.get(head), ...attributes, staff: moved }, [
      accid,
    ]);
  });
  const [only, second] = notes as [Markup, ...Markup[]];
  const bare = second ? markup('chord', { ...id, staff: crossing(drawnOn, home) }, notes) : only;
  const marks = [...articulations(event.markings, score), ...verses(event, score)];
  const whole = withAttributes(
    { ...bare, children: [...bare.children, ...marks] },
    { ...timing, 'stem.dir': event.stemDirection },
  );

  const slashes = inherited.dur === undefined ? event.markings?.tremolo?.marks : undefined;
  if (slashes === undefined) return whole;
  if (slashes > 6) {
    score.losses.approximate(
      score.reading.placeOf(event),
      'a tremolo of more than six strokes has six in MEI',
    );
  }
  const stem = slashes > 0 ? `${Math.min(slashes, 6)}slash` : 'z';
  const unitdur = slashes > 0 ? tremoloUnit(flagsOf(event.duration) + slashes) : undefined;
  return markup('bTrem', { unitdur }, [withAttributes(whole, { 'stem.mod': stem })]);
}

function articulations(markings: M.Markings | undefined, score: Score): Markup[] {
  const artic = (name: string, marking: M.Marking): Markup =>
    markup('artic', { artic: name, place: translate(score, marking, 'orient', PLACES) });
  const found = Object.entries(ARTICULATIONS).flatMap(([key, name]) => {
    const marking = markings?.[key as M.Articulation];
    return marking ? artic(name, marking) : [];
  });
  const bow = markings?.bowDirection;
  return bow ? [...found, artic(BOWINGS[bow.direction], bow)] : found;
}

function verses({ lyrics }: M.Event, score: Score): Markup[] {
  const sung = Object.entries(lyrics?.lines ?? {}).map(([line, { text, type }]) => {
    const about = score.mnx.global.lyrics?.lineMetadata?.[line];
    const lang = about?.lang;
    const tag = lang && /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(lang) ? lang : undefined;
    if (about && lang && !tag) {
      score.losses.lose(
        score.reading.placeOf(about, 'lang'),
        'a "lang" that is no language tag is left out of MEI',
      );
    }
    const con = type === 'start' || type === 'middle' ? 'd' : undefined;
    const syl = markup('syl', { wordpos: type && WORD_POSITIONS[type], con }, [text]);
    return markup('verse', { n: score.verses.get(line), label: about?.label, 'xml:lang': tag }, [
      syl,
    ]);
  });
  return sung.sort((a, b) => Number(a.attributes.n) - Number(b.attributes.n));
}
