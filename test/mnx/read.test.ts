import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mnxToMei } from '../../src/convert/mnx/import/mnx-to-mei.js';
import { lineText, sourceOf } from '../../src/diagnostics/source.js';
import { at, bar, mnx, note, quantity, TREBLE } from '../convert/mnx/documents.js';

const EVENT = '$.parts[0].measures[0].sequences[0].content[0]';
const whole = (more = {}) => mnx([bar([note('1 C4', more)])]);
const time = (more: object) => mnx([bar([])], [{ time: { count: 7, unit: 8, ...more } }]);

describe('broken MNX', () => {
  it.each([
    [
      'a wrong word',
      whole().replace('"whole"', '"wohle"'),
      'mnx-value',
      `${EVENT}.duration.base`,
      'wohle',
      'did you mean "whole"',
    ],
    [
      'a wrong type',
      whole().replace('"octave": 4', '"octave": "4"'),
      'mnx-value',
      `${EVENT}.notes[0].pitch.octave`,
      'octave',
      'whole number',
    ],
    [
      'a missing key',
      whole({ duration: undefined }),
      'mnx-key-missing',
      EVENT,
      '{',
      'an event needs "duration"',
    ],
    [
      'a slip in a key',
      whole().replace('"duration"', '"duraton"'),
      'mnx-key-unknown',
      `${EVENT}.duraton`,
      'duraton',
      'did you mean "duration"',
    ],
    ['an unknown type', whole({ type: 'chord' }), 'mnx-value', `${EVENT}.type`, 'chord', '"grace"'],
    [
      'a repeated key',
      whole().replace('"step"', '"octave": 5, "step"'),
      'mnx-duplicate',
      `${EVENT}.notes[0].pitch.octave`,
      'octave',
      'twice',
    ],
    [
      'a missing comma',
      whole().replace('"C",', '"C"'),
      'mnx-syntax',
      `${EVENT}.notes[0].pitch.octave`,
      'octave',
      'comma',
    ],
    [
      'a unit of 3',
      time({ unit: 3 }),
      'mnx-value',
      '$.global.measures[0].time.unit',
      'unit',
      '64 or 128',
    ],
    [
      'fractions with the wrong sum',
      time({ fractions: [{ value: [2, 8] }] }),
      'mnx-length',
      '$.global.measures[0].time.fractions[0]',
      '{',
      'add up to 1/4',
    ],
    [
      'a zero denominator',
      mnx([bar([{ type: 'space', duration: [1, 0] }])]),
      'mnx-value',
      `${EVENT}.duration[1]`,
      '0',
      'denominator',
    ],
    [
      'an endless space',
      mnx([bar([{ type: 'space', duration: [999999, 1] }])]),
      'out-of-range',
      `${EVENT}.duration`,
      '[',
      '256',
    ],
    [
      'a staff that is not there',
      whole({ staff: 2 }),
      'mnx-reference',
      `${EVENT}.staff`,
      'staff',
      'no staff 2',
    ],
    [
      'a repeated id',
      mnx([bar([note('2 C4', { id: 'a' }), note('2', { id: 'a' })])]),
      'mnx-duplicate',
      `${EVENT.replace(/0]$/, '1]')}.id`,
      '"a"',
      'already in use',
    ],
    [
      'measures that "global" lacks',
      mnx([bar([])], [], { measures: [bar([]), bar([])] }),
      'mnx-length',
      '$.parts[0].measures[1]',
      '{',
      '"global" has 1',
    ],
    [
      'a value that MEI lacks',
      whole().replace('"whole"', '"4096th"'),
      'out-of-range',
      `${EVENT}.duration`,
      '{',
      '2048th',
    ],
    ['a list for a document', '[]', 'mnx-value', '$', '[', 'must be an object'],
    ['endless nesting', '['.repeat(100_000), 'mnx-syntax', '$', '[', '1000 deep'],
  ])('%s is one error, with a line and a path', (_, text, code, path, marked, words) => {
    const source = sourceOf(text);
    const { mei, diagnostics } = mnxToMei(source);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    expect(mei).toBeUndefined();
    expect(errors).toMatchObject([{ code, path, message: expect.stringContaining(words) }]);
    expect(lineText(source, errors[0]?.line ?? 0)).toContain(marked);
  });

  it('reports every fault of structure in one run', () => {
    const text = whole().replace('"whole"', '1').replace('"C"', '"H"');
    expect(mnxToMei(sourceOf(text)).diagnostics).toHaveLength(2);
  });

  it.each([
    ['a key from a later MNX', whole({ fingering: 1 }), 'mnx-key-unknown'],
    ['a slur to nowhere', whole({ slurs: [{ target: 'x', side: 'up' }] }), 'mnx-reference'],
    [
      'a beam over unknown events',
      mnx([bar([], { beams: [{ events: ['x', 'y'] }] })]),
      'mnx-reference',
    ],
    ['an overfull sequence', mnx([bar([note('1. C4')])]), 'mnx-length'],
    ["another vendor's data", whole({ _x: { other: {} } }), 'lost'],
  ])('%s is one warning', (_, text, code) => {
    const { mei, diagnostics } = mnxToMei(sourceOf(text));
    expect(mei).toBeDefined();
    expect(diagnostics).toMatchObject([{ code, severity: 'warning' }]);
  });

  it('never crashes, whichever value is replaced by whatever', () => {
    const triplet = { type: 'tuplet', inner: quantity(3, 'eighth'), outer: quantity(2, 'eighth') };
    const content = [
      { type: 'grace', content: [note('8 B3')] },
      {
        ...triplet,
        content: [note('8 C4', { id: 'a' }), note('4 D4:n', { id: 'b', slurs: [{ target: 'a' }] })],
      },
      {
        type: 'tremolo',
        marks: 2,
        outer: quantity(2, 'quarter'),
        content: [note('2 C4'), note('2 E4')],
      },
      { type: 'space', duration: [1, 4] },
    ];
    const marks = {
      clefs: [TREBLE, { ...TREBLE, position: at(1, 4) }],
      beams: [{ events: ['a', 'b'], beams: [{ events: ['a'] }] }],
      dynamics: [{ value: 'p', position: at(0, 1, 1) }],
      ottavas: [{ value: 1, position: at(0, 1), end: { measure: 'm', position: at(1, 4) } }],
    };
    const staff = { type: 'staff', sources: [{ part: 'p' }] };
    const layouts = [{ id: 'l', content: [{ type: 'group', content: [staff] }] }];
    const scores = [{ name: 'a', pages: [{ systems: [{ measure: 'm', layout: 'l' }] }] }];
    const text = mnx(
      [bar(content, marks)],
      [{ id: 'm', ending: { duration: 1 } }],
      { id: 'p' },
      { layouts, scores },
    );
    const values = [
      undefined,
      null,
      0,
      -1,
      2,
      7,
      9999,
      '',
      'a',
      '__proto__',
      true,
      [],
      {},
      [[]],
      [{}],
    ];
    const mangled = (place: number, value: unknown) => {
      let seen = 0;
      return (
        JSON.stringify(JSON.parse(text), (_key, old) => (seen++ === place ? value : old)) ?? ''
      );
    };
    const converts = (place: number, value: unknown) => {
      const { mei, diagnostics } = mnxToMei(sourceOf(mangled(place, value)), { engraving: true });
      return (mei === undefined) === diagnostics.some(({ severity }) => severity === 'error');
    };
    fc.assert(fc.property(fc.nat(190), fc.constantFrom(...values), converts), {
      seed: 1,
      numRuns: 1000,
    });
  });
});
