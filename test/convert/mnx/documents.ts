/** An event from a short form: `note('4. C#5 E5')`, or with no pitch a rest. */
export function note(text: string, more: object = {}) {
  const [value = '', ...pitches] = text.split(' ');
  const names: Record<string, string> = {
    1: 'whole',
    2: 'half',
    4: 'quarter',
    8: 'eighth',
    16: '16th',
    32: '32nd',
  };
  const dots = value.split('.').length - 1;
  const duration = { base: names[value.replaceAll('.', '')], ...(dots > 0 && { dots }) };
  const notes = pitches.map((name) => {
    const [, step, signs = '', octave, id] = /^([A-G])([#b]*)(\d)(?::(\w+))?$/.exec(name) ?? [];
    const alter = signs.startsWith('b') ? -signs.length : signs.length;
    return { ...(id && { id }), pitch: { step, octave: Number(octave), ...(alter && { alter }) } };
  });
  return { duration, ...(notes.length > 0 ? { notes } : { rest: {} }), ...more };
}

export const TREBLE = { clef: { sign: 'G', staffPosition: -2 } };

/** A part's measure with one sequence. */
export function bar(content: object[], more: object = {}) {
  return { sequences: [{ content }], ...more };
}

/** A document of one part in 4/4. `globals` adds to the global measures, `part` and `root` to those. */
export function mnx(
  measures: object[],
  globals: object[] = [],
  part: object = {},
  root: object = {},
) {
  const global = measures.map((_, index) => ({
    ...(index === 0 && { time: { count: 4, unit: 4 } }),
    ...globals[index],
  }));
  const document = {
    mnx: { version: 1 },
    global: { measures: global },
    parts: [{ measures, ...part }],
    ...root,
  };
  return JSON.stringify(document, undefined, 1);
}

export function at(numerator: number, denominator: number, graceIndex?: number) {
  return { fraction: [numerator, denominator], graceIndex };
}

export function quantity(multiple: number, base: string) {
  return { multiple, duration: { base } };
}
