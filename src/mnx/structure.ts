import type * as M from './model.js';
import { NOTE_BASES, TIE_TARGETS } from './model.js';
import {
  byType,
  dictionary,
  type Fields,
  integer,
  listOf,
  object,
  oneOf,
  pair,
  required,
  type Shape,
  scalar,
} from './shape.js';

/* What an MNX document may hold. Numbers have bounds far above real use, where MNX sets none. */

const text = scalar<string>('text in quotes', (value) => typeof value === 'string');
const flag = scalar<boolean>('true or false', (value) => typeof value === 'boolean');
const id = scalar<string>(
  '1 to 256 ASCII characters without spaces',
  (value) => typeof value === 'string' && /^[!-~]{1,256}$/.test(value),
);
const LARGE = 1_000_000;
const positive = integer(1, LARGE);
const small = integer(-100, 100);
const staff = integer(1, 100);
const ratio = pair(integer(0, LARGE), positive);
const orient = oneOf('above', 'below', 'auto');
const direction = oneOf('up', 'down');
const pointing = oneOf('up', 'down', 'auto');
const anything = object<object>('an extension', {}, 'any');

/** `_x`, in which we know our own part. Keys of ours from a later Rastrum count as left out. */
function vendors<Ours extends object>(ours: Fields<Ours>): Shape<{ rastrum?: Ours }> {
  const rastrum = object<Ours>('"_x.rastrum"', ours, 'any');
  return object<{ rastrum?: Ours }>('"_x"', { rastrum } as Fields<{ rastrum?: Ours }>, 'any');
}

const COMMON = { id, _c: text, _x: object<object>('"_x"', {}, 'any') };

function item<T extends M.Item<unknown>>(
  kind: string,
  fields: Fields<Omit<T, keyof M.Item>>,
  others: Readonly<Record<string, Shape<unknown>>> = {},
): Shape<T> {
  return object<T>(kind, fields as Fields<T>, { ...COMMON, ...others });
}

/** For a shape that contains itself. */
function later<T>(shape: () => Shape<T>): Shape<T> {
  return (node, reading, name) => shape()(node, reading, name);
}

const position = item<M.Position>('a position', {
  fraction: required(ratio),
  graceIndex: integer(0, LARGE),
});
const value = item<M.Value>('a note value', {
  base: required(oneOf(...NOTE_BASES)),
  dots: integer(0, 10),
});
const quantity = item<M.Quantity>('a quantity', {
  multiple: required(integer(1, 10_000)),
  duration: required(value),
});
const fermata = item<M.Fermata>(
  'a fermata',
  {
    orient,
    pointing,
    symbol: oneOf(
      ...'normal angled square doubleAngled doubleSquare doubleDot halfCurve curlew'.split(' '),
    ),
  },
  { duration: oneOf(...'auto none veryLong long normal short veryShort'.split(' ')) },
);

const fractions = listOf(
  object<M.Term>('a fraction', { value: required(pair(positive, positive)), additive: flag }),
);
const SIGNATURE: Fields<M.Signature> = {
  count: required(integer(1, 10_000)),
  unit: required(oneOf(1, 2, 4, 8, 16, 32, 64, 128)),
  display: oneOf('common', 'cut'),
  fractions,
};
const signatures = listOf(object<M.Signature>('a time signature', SIGNATURE, 'any'));
const time = item<M.Time>('a time signature', SIGNATURE, {
  _x: vendors<M.TimeData>({ fractions, interchangeable: signatures, alternating: signatures }),
});

const BARLINES =
  'regular dotted dashed heavy double final heavyLight heavyHeavy tick short noBarline';
const location = required(position);
const color = text;
const globalMeasure = item<M.GlobalMeasure>('a measure', {
  number: integer(-LARGE, LARGE),
  time,
  key: item('a key', { fifths: required(integer(-12, 12)) }, { color }),
  tempos: listOf(
    item('a tempo', { bpm: required(positive), value: required(value), location: position }),
  ),
  barline: item('a barline', { type: required(oneOf(...BARLINES.split(' '))) }),
  repeatStart: item('a repeat', {}),
  repeatEnd: item('a repeat', { times: integer(0, LARGE) }),
  ending: item(
    'an ending',
    { duration: required(positive), numbers: listOf(positive), open: flag },
    { color },
  ),
  segno: item('a segno', { location, glyph: text }, { color }),
  fine: item('a fine', { location }, { color }),
  jump: item('a jump', { location, type: required(oneOf('segno', 'dsalfine')) }),
  fermata,
});

const ties = listOf(
  item<M.Tie>('a tie', {
    target: id,
    targetType: oneOf(...TIE_TARGETS),
    side: direction,
    lv: flag,
  }),
);
const pitch = item<M.Pitch>('a pitch', {
  step: required(oneOf(...'ABCDEFG')),
  octave: required(integer(-2, 12)),
  alter: integer(-12, 12),
});
const note = item<M.Note>(
  'a note',
  {
    pitch: required(pitch),
    accidentalDisplay: item('an accidental', {
      show: required(flag),
      force: flag,
      enclosure: item('an enclosure', { symbol: required(oneOf('parentheses', 'brackets')) }),
    }),
    written: item('a spelling', { diatonicDelta: integer(-7, 7) }),
    staff,
    ties,
  },
  { perform: anything },
);
const marking = item<M.Marking>('a marking', { orient });
const markings = item<M.Markings>('the markings', {
  accent: marking,
  softAccent: marking,
  spiccato: marking,
  staccatissimo: marking,
  staccato: marking,
  stress: marking,
  strongAccent: item('a marking', { orient }, { pointing }),
  tenuto: marking,
  unstress: marking,
  bowDirection: item('a bow direction', { orient, direction: required(direction) }),
  breath: item('a breath mark', { orient, symbol: text }),
  tremolo: item('a tremolo', { orient, marks: required(integer(0, 100)) }),
});
const slur = item<M.Slur>('a slur', {
  target: required(id),
  startNote: id,
  endNote: id,
  side: direction,
  sideEnd: direction,
  lineType: oneOf('dashed', 'dotted', 'solid', 'wavy'),
});
const syllable = item<M.Syllable>('a syllable', {
  text: required(text),
  type: oneOf('start', 'middle', 'end', 'whole'),
});
const event = item<M.Event>(
  'an event',
  {
    type: oneOf('event'),
    duration: required(value),
    notes: listOf(note),
    kitNotes: listOf(
      item('a kit note', { kitComponent: required(id), staff, ties }, { perform: anything }),
    ),
    rest: item('a rest', { staffPosition: small }),
    staff,
    stemDirection: direction,
    markings,
    fermata,
    slurs: listOf(slur),
    lyrics: item('the lyrics', { lines: dictionary(syllable) }),
  },
  { orient },
);

const shown = oneOf('noNumber', 'inner', 'both');
const content: Shape<M.Content[]> = listOf(
  byType<M.Content>({
    event,
    grace: item<M.Grace>(
      'a group of grace notes',
      {
        type: required(oneOf('grace')),
        graceType: oneOf('makeTime', 'stealFollowing', 'stealPrevious'),
        slash: flag,
        content: required(listOf(event)),
      },
      { color },
    ),
    tuplet: item<M.Tuplet>(
      'a tuplet',
      {
        type: required(oneOf('tuplet')),
        inner: required(quantity),
        outer: required(quantity),
        bracket: oneOf('yes', 'no', 'auto'),
        showNumber: shown,
        orient,
        staff,
        content: required(later(() => content)),
      },
      { showValue: shown },
    ),
    space: item<M.Space>('a space', { type: required(oneOf('space')), duration: required(ratio) }),
    tremolo: item<M.Tremolo>(
      'a tremolo',
      {
        type: required(oneOf('tremolo')),
        marks: required(integer(0, 100)),
        outer: required(quantity),
        content: required(listOf(event)),
      },
      { individualDuration: value },
    ),
  }),
);

const sequence = item<M.Sequence>(
  'a sequence',
  {
    staff,
    voice: text,
    fullMeasure: item(
      'a measure rest',
      { staffPosition: small, fermata },
      { visualDuration: value },
    ),
    content: required(content),
  },
  { orient },
);
const beam: Shape<M.Beam> = item('a beam', {
  events: required(listOf(id)),
  beams: listOf(later(() => beam)),
  direction: oneOf('left', 'right', 'auto'),
});
const clef = item<M.Clef>(
  'a clef',
  {
    sign: required(oneOf('C', 'F', 'G')),
    staffPosition: required(small),
    octave: integer(-3, 3),
    showOctave: flag,
    glyph: text,
  },
  { color },
);
const measurePosition = item<M.Ottava['end']>('a position', {
  measure: required(id),
  position: location,
});
const ottava = item<M.Ottava>(
  'an ottava',
  {
    value: required(oneOf(1, 2, 3, -1, -2, -3)),
    position: location,
    end: required(measurePosition),
    staff,
    voice: text,
  },
  { orient },
);
const dynamic = item<M.Dynamic>(
  'a dynamic',
  { value: required(text), position: location, staff, voice: text },
  { glyph: text },
);
const partMeasure = item<M.PartMeasure>("a part's measure", {
  clefs: listOf(item('a placed clef', { clef: required(clef), position, staff })),
  sequences: required(listOf(sequence)),
  beams: listOf(beam),
  dynamics: listOf(dynamic),
  ottavas: listOf(ottava),
});
const transposition = item<M.Transposition>(
  'a transposition',
  {
    interval: required(
      item('an interval', { halfSteps: required(small), staffDistance: required(small) }),
    ),
    keyFifthsFlipAt: small,
  },
  { prefersWrittenPitches: flag },
);
const part = item<M.Part>(
  'a part',
  {
    name: text,
    shortName: text,
    staves: staff,
    transposition,
    kit: dictionary(
      item('a kit component', { staffPosition: required(small), name: text }, { sound: id }),
    ),
    measures: required(listOf(partMeasure)),
  },
  { smuflFont: text },
);

const symbol = oneOf('bracket', 'brace', 'noSymbol');
const LABELLED = { label: text, labelref: oneOf('name', 'shortName') };
const source = item<M.Staff['sources'][number]>(
  "a staff's source",
  { ...LABELLED, part: required(id), staff, voice: text },
  { stem: direction },
);
const staves: Shape<M.Layout['content']> = listOf(
  byType<M.Staff | M.StaffGroup>({
    staff: item<M.Staff>(
      'a staff',
      { ...LABELLED, type: required(oneOf('staff')), sources: required(listOf(source)) },
      { symbol },
    ),
    group: item<M.StaffGroup>('a group of staves', {
      type: required(oneOf('group')),
      label: text,
      symbol,
      barlineStyle: oneOf('individual', 'instrument', 'unified', 'mensurstrich'),
      content: required(later(() => staves)),
    }),
  }),
);
const system = item<M.System>(
  'a system',
  { measure: required(id), layout: id },
  { layoutChanges: listOf(anything) },
);
const score = item<M.Score>('a score', {
  name: required(text),
  layout: id,
  useWritten: flag,
  multimeasureRests: listOf(
    item(
      'a multi-measure rest',
      { start: required(id), duration: required(positive) },
      { label: text },
    ),
  ),
  pages: listOf(item('a page', { layout: id, systems: required(listOf(system)) })),
});

const lyrics = item<M.LyricLines>('the lyrics', {
  lineOrder: listOf(text),
  lineMetadata: dictionary(item('a line of lyrics', { label: text, lang: text })),
});
const credit = object<M.Credit>('a credit', { role: required(text), name: required(text) }, 'any');

export const MNX_DOCUMENT: Shape<M.Mnx> = item<M.Mnx>(
  'an MNX document',
  {
    mnx: required(
      item('"mnx"', {
        version: required(positive),
        support: item('"support"', { useAccidentalDisplay: flag, useBeams: flag }),
      }),
    ),
    global: required(
      item(
        '"global"',
        { lyrics, measures: required(listOf(globalMeasure)) },
        { sounds: dictionary(anything) },
      ),
    ),
    parts: required(listOf(part)),
    layouts: listOf(item('a layout', { content: required(staves) })),
    scores: listOf(score),
  },
  { _x: vendors<M.TitleData>({ title: text, subtitle: text, credits: listOf(credit) }) },
);
