// biome-ignore-all lint/suspicious/noExplicitAny: this reads raw JSON, apart from the code under test

/**
 * The music and markings of an MNX document, in a form that two documents can be compared in.
 * References become places, and what only restates a default is dropped.
 */
export function essenceOf(text: string) {
  const { mnx, global, parts } = JSON.parse(text);
  const places = new Map<string, string>();
  const locate = (value: any, path: string) => {
    if (typeof value !== 'object' || value === null) return;
    if (typeof value.id === 'string') places.set(value.id, path);
    for (const [key, inner] of Object.entries(value)) locate(inner, `${path}/${key}`);
  };
  locate({ global, parts }, '');

  const plain = (value: any, key = ''): any => {
    if (['target', 'startNote', 'endNote', 'measure'].includes(key)) return places.get(value);
    if (key === 'events') return value.map((id: string) => places.get(id));
    if (Array.isArray(value)) {
      const items = value.map((item) => plain(item));
      // A tie to nowhere is no marking.
      return key === 'ties' ? items.filter((tie) => tie.target || tie.lv) : items;
    }
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value)
      .filter(
        ([name, inner]) =>
          !isIdle(name, inner) && !(key === 'clef' && inner === 0 && name === 'octave'),
      )
      .map(([name, inner]) => [name, name === '_x' ? (inner as any).rastrum : plain(inner, name)])
      .filter(([, inner]) => inner !== undefined && inner.length !== 0);
    return Object.fromEntries(entries);
  };
  const full = parts.map((part: any) => ({
    ...part,
    measures: global.measures.map((_: unknown, index: number) => part.measures[index] ?? {}),
  }));
  return {
    listsAccidentals: mnx.support?.useAccidentalDisplay === true,
    music: plain({ global, parts: full }),
  };
}

const DEFAULTS: Record<string, unknown> = {
  type: 'event',
  staff: 1,
  staves: 1,
  alter: 0,
  dots: 0,
  showOctave: true,
  slash: true,
  orient: 'auto',
};

function isIdle(name: string, value: unknown) {
  const numbered = name === 'voice' && /^(s\d+)?v\d+$/.test(String(value));
  return name === 'id' || name === '_c' || numbered || DEFAULTS[name] === value;
}

/** The same music without what its source left to the reader, and the way back spells out. */
export function withoutInferred(music: any, source: ReturnType<typeof essenceOf>): unknown {
  const prune = (back: any, original: any, key: string): any => {
    if (Array.isArray(back)) return back.map((item, index) => prune(item, original?.[index], key));
    if (typeof back !== 'object' || back === null) return back;
    const inferred = (name: string) =>
      original?.[name] === undefined &&
      ((name === 'accidentalDisplay' && !source.listsAccidentals) ||
        (name === 'beams' && key === 'beams'));
    const kept = Object.entries(back).filter(([name]) => !inferred(name));
    return Object.fromEntries(
      kept.map(([name, inner]) => [name, prune(inner, original?.[name], name)]),
    );
  };
  return prune(music, source.music, '');
}
