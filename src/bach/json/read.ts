import { divide, type Fraction, fraction, multiply } from '../../time/fraction.js';
import { CHANGEABLE, headerName, headerProblem } from '../headers.js';
import {
  barOf,
  type Change,
  type Datum,
  DEFAULT_HEADERS,
  type Event,
  type Headers,
  meterOf,
  type Piece,
  type Sound,
  type Timeline,
  tempoOf,
} from '../timeline.js';
import { uidOf } from './ids.js';

export type JsonPath = readonly (string | number)[];

export class InvalidJson extends Error {
  constructor(
    readonly path: JsonPath,
    message: string,
  ) {
    super(message);
  }
}

/** A value of unknown shape, with the way to it. Each accessor throws `InvalidJson` for another shape. */
class At {
  constructor(
    readonly value: unknown,
    readonly path: JsonPath = [],
  ) {}

  must(holds: unknown, wanted: string): void {
    if (!holds)
      throw new InvalidJson(
        this.path,
        `bach.json needs ${wanted} at ${['$', ...this.path].join('.')}`,
      );
  }

  /** The first of these keys that is there. */
  get(...keys: string[]): At {
    const object = this.#object;
    const key = keys.find((each) => Object.hasOwn(object, each));
    return new At(key === undefined ? undefined : object[key], [
      ...this.path,
      key ?? (keys[0] as string),
    ]);
  }

  get entries(): [string, At][] {
    return this.value === undefined
      ? []
      : Object.keys(this.#object).map((key) => [key, this.get(key)]);
  }

  get items(): At[] {
    this.must(Array.isArray(this.value), 'a list');
    return (this.value as unknown[]).map((item, i) => new At(item, [...this.path, i]));
  }

  get text(): string {
    this.must(typeof this.value === 'string', 'a string');
    return this.value as string;
  }

  /** The value in `unit`s, which must come to a whole number. */
  whole(least: number, unit = 1): number {
    const amount = typeof this.value === 'number' ? this.value / unit : Number.NaN;
    this.must(
      Math.abs(amount - Math.round(amount)) < 1e-6 && amount > least - 0.5 && amount < 1e9,
      `a count from ${least}`,
    );
    return Math.round(amount);
  }

  get #object(): Record<string, unknown> {
    this.must(
      typeof this.value === 'object' && this.value && !Array.isArray(this.value),
      'an object',
    );
    return this.value as Record<string, unknown>;
  }
}

const NAME = /^[A-Za-z_][\w-]*$/;
const DERIVED =
  /^(grouping|durations|lowest-beat|(total-|ms-per-)?(pulse-beat|beat-unit)s?(-per-measure)?|total-beats|ms-per-beat)$/;

/** Any version of bach.json, which is told by its shape. */
export function readJson(json: unknown): Piece {
  const root = new At(json);
  const refs = root.get('refs').entries.map(([name, ref]) => {
    ref.must(NAME.test(name), 'a name');
    return [name, timelineOf(ref)] as const;
  });
  return { ...timelineOf(root), refs: new Map(refs) };
}

function timelineOf(root: At): Timeline {
  const head = root.get('headers', 'head');
  head.must(head.value, 'an object');
  const headers = new Map([...DEFAULT_HEADERS, ...headersOf(head)]);
  return root.get('data', 'body').value === undefined
    ? fromBeats(root, headers)
    : fromRows(root.get('data', 'body'), head, headers);
}

function headersOf(head: At): Map<string, Datum> {
  const isV0 = head.get('lowest-beat').value !== undefined;
  const isDefault = ({ value }: At): boolean => isV0 && ['', 'Untitled'].includes(String(value));
  const written = head.entries.filter(([name, at]) => !DERIVED.test(name) && !isDefault(at));
  return new Map(
    written.map(([key, at]) => {
      const name = headerName(key);
      let value = datumOf(at);
      const grouping = head.get('grouping');
      if (name === 'meter' && grouping.value)
        value = {
          type: 'meter',
          unit: (value as { unit: number }).unit,
          counts: grouping.items.map((count) => count.whole(1)),
        };
      const problem = NAME.test(name) ? headerProblem(name, value) : `"${name}" is not a name`;
      if (problem) throw new InvalidJson(at.path, problem);
      return [name, value];
    }),
  );
}

function datumOf(at: At): Datum {
  const { value } = at;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    return value;
  at.must(at.path.length < 50, 'less nesting');
  const { items } = at;
  const [tag, second, third] = items;
  if (
    items.length === 2 &&
    items.every((item) => Number.isInteger(item.value) && (item.value as number) >= 0)
  ) {
    return { type: 'meter', counts: [tag?.value as number], unit: second?.value as number };
  }
  if (tag?.value === 'color' && /^#[\da-f]{3,6}$/i.test(String(second?.value)))
    return { type: 'color', value: second?.text ?? '' };
  if (tag?.value === 'attribute' && second && third) {
    const name = String([second.value].flat().at(-1));
    second.must(NAME.test(name), 'a name');
    return { type: 'attribute', name, value: datumOf(third) };
  }
  const isTagged = tag?.value === 'list' || tag?.value === 'set';
  return {
    type: tag?.value === 'set' ? 'set' : 'list',
    members: items.slice(isTagged ? 1 : 0).map(datumOf),
  };
}

function fromBeats(root: At, headers: Headers): Timeline {
  const step = divide(
    barOf(meterOf(headers)),
    fraction(root.get('units').get('bar').get('step').whole(1)),
  );
  const time = (at: At, least: number): Fraction => multiply(step, fraction(at.whole(least)));
  const sounds = new Map<string, Sound>();
  for (const [kind, ofKind] of root.get('elements').entries) {
    ofKind.must(NAME.test(kind), 'a name');
    for (const [uid, element] of ofKind.entries) {
      sounds.set(
        `${kind}.${uid}`,
        spelling(kind, uid, element.get('value').text, element.get('props').items.map(datumOf)),
      );
    }
  }
  const soundAt = (id: At): Sound => {
    id.must(sounds.has(id.text), 'the id of an element');
    return sounds.get(id.text) as Sound;
  };
  const events = root.get('beats').items.flatMap((beat) =>
    beat.get('items').items.map(
      (item): Event => ({
        onset: time(beat.get('index'), 0),
        duration: time(item.get('duration'), 1),
        sounds: item.get('elements').items.map(soundAt),
      }),
    ),
  );
  const changes = (root.get('changes').value ? root.get('changes').items : []).flatMap((change) =>
    [...headersOf(change.get('headers'))]
      .filter(([name]) => CHANGEABLE.includes(name))
      .map(([name, value]): Change => ({ onset: time(change.get('index'), 0), name, value })),
  );
  const iterations = root.get('iterations').value ? root.get('iterations').whole(1) : null;
  return {
    headers,
    events,
    changes,
    length: time(root.get('metrics').get('total'), 0),
    iterations,
    step,
  };
}

/** v3 forgets the case of a kind, and whether a value was a number. The uid remembers both. */
function spelling(kind: string, uid: string, value: string, props: readonly Datum[]): Sound {
  const capital = kind.charAt(0).toUpperCase() + kind.slice(1);
  const firsts: Datum[][] = [
    [value],
    ...(String(Number(value)) === value ? [[Number(value)]] : []),
    ...(value === '' && props.length === 0 ? [[]] : []),
  ];
  const written = (name: string | undefined): Sound[] =>
    firsts.map((first) => ({ kind: name, arguments: [...first, ...props] }));
  const fits = (sound: Sound): boolean => uid.startsWith(uidOf(sound));
  const cased = (bits: number): string =>
    kind.replace(/./g, (letter, i) => ((bits >> i) & 1 ? letter.toUpperCase() : letter));
  let found = [undefined, capital, kind, kind.toUpperCase()].flatMap(written).find(fits);
  for (let bits = 2; !found && bits < 2 ** Math.min(kind.length, 12); bits++)
    found = written(cased(bits)).find(fits);
  return found ?? (written(kind === 'rest' && value === '' ? undefined : capital)[0] as Sound);
}

/** v2 counts durations in cells. v0 counts them in bars and v1 in whole notes, with tempo in quarters. */
function fromRows(data: At, head: At, given: Headers): Timeline {
  const meter = meterOf(given);
  const bar = barOf(meter);
  const lowest = head.get('lowest-beat').value as number | undefined;
  const rows = data.items.map((row) => row.items);
  const cellTime = ((head.get('ms-per-beat').value as number) * tempoOf(given)) / 240000;
  const isV1 = lowest !== undefined && Math.abs(cellTime / lowest - 1) < 1e-4;
  const perBar =
    lowest === undefined
      ? head.get('pulse-beats-per-measure')
      : new At((isV1 ? bar.numerator / bar.denominator : 1) / lowest, [
          ...head.path,
          'lowest-beat',
        ]);
  const step = divide(bar, fraction(perBar.whole(1)));
  const events: Event[] = [];
  let end = 0;
  for (const [index, cell] of rows.flat().entries()) {
    if (cell.value === null) continue;
    const cells = cell.get('duration').whole(1, lowest);
    const content = cell.get('items', 'notes');
    const sounds = (Array.isArray(content.value) ? content.items : [content]).map(soundOfCell);
    events.push({
      onset: multiply(step, fraction(index)),
      duration: multiply(step, fraction(cells)),
      sounds,
    });
    end = Math.max(end, index + cells);
  }
  const headers =
    lowest === undefined ? given : new Map(given).set('tempo', (tempoOf(given) * meter.unit) / 4);
  return {
    headers,
    events,
    changes: [],
    length: multiply(step, fraction(end)),
    iterations: null,
    step,
  };
}

function soundOfCell(item: At): Sound {
  const atom = item.get('atom').value ? item.get('atom') : item;
  const keyword = atom.get('keyword');
  if (keyword.value === null || keyword.value === '~') return { kind: undefined, arguments: [] };
  keyword.must(NAME.test(keyword.text), 'a name');
  return {
    kind: keyword.text,
    arguments: (atom === item ? item : atom.get('init')).get('arguments').items.map(datumOf),
  };
}
