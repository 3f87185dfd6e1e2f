import { compare, type Fraction, formatFraction } from '../../time/fraction.js';
import { print, printNode } from '../syntax/printer.js';
import type { Collection, Header, Statement, Sum, Value } from '../syntax/tree.js';
import {
  barOf,
  commonDivisor,
  type Datum,
  type Event,
  meterOf,
  type Piece,
  type Sound,
  type Timeline,
} from '../timeline.js';
import { withLoops, withPassages } from './repeats.js';
import { type Shape, shapeOf } from './voices.js';

/** A track that compiles to this piece, with variables and loops where the music repeats. */
export function writeTrack(piece: Piece): string {
  return new TrackWriter(piece).write();
}

class TrackWriter {
  readonly #bindings: Statement[] = [];
  readonly #names: Set<string>;
  /** By an element's text, how often it is played, and then the variable that it is given. */
  readonly #uses = new Map<string, number>();
  readonly #variables = new Map<string, Value>();

  constructor(private readonly piece: Piece) {
    this.#names = new Set(piece.refs.keys());
    for (const sound of [piece, ...piece.refs.values()].flatMap(({ events }) =>
      events.flatMap(({ sounds }) => sounds),
    )) {
      const text = printNode(elementOf(sound));
      this.#uses.set(text, (this.#uses.get(text) ?? 0) + 1);
    }
  }

  write(): string {
    const { piece } = this;
    const exports = [...piece.refs].map(
      ([name, timeline]): Statement => ({
        type: 'binding',
        exported: true,
        variable: { type: 'variable', name },
        value: this.#whole(timeline),
      }),
    );
    const play: Statement = { type: 'play', keyword: 'play!', value: this.#whole(piece) };
    const grid = piece.events.reduce(
      (step, { duration }) => commonDivisor(step, duration),
      barOf(meterOf(piece.headers)),
    );
    if (compare(piece.step, grid) < 0) {
      this.#bind('grid', { type: 'beat', duration: sumOf(piece.step), value: { type: 'rest' } });
      (this.#bindings.at(-1) as Statement).beside =
        '## Never played; it keeps the steps this short.';
    }

    const headers = [...piece.headers].map(([name, value]) => headerOf(name, value));
    const statements = [...headers, ...this.#bindings, ...exports, play];
    for (const [i, statement] of statements.entries()) {
      const isLong =
        'value' in statement && ['list', 'loop'].includes((statement.value as Value).type);
      if (i >= headers.length && (i === headers.length || isLong)) statement.above = [''];
    }
    return print({ type: 'track', statements });
  }

  #whole(timeline: Timeline): Value {
    // An exported part starts from the track's headers, and may have changed them at once.
    const own = [...timeline.headers].filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(this.piece.headers.get(name)),
    );
    const body = this.#list(shapeOf(timeline));
    body.members.unshift(...own.map(([name, value]) => headerOf(name, value)));
    return timeline.iterations === null ? body : { type: 'loop', count: timeline.iterations, body };
  }

  #list(shapes: readonly Shape[]): Collection {
    const members = withLoops(shapes.map((shape) => this.#member(shape)));
    return {
      type: 'list',
      members: withLoops(withPassages(members, (passage) => this.#bind('part', passage))),
    };
  }

  #member(shape: Shape): Value | Header {
    if ('name' in shape) return headerOf(shape.name, shape.value);
    if ('sounds' in shape) return this.#beat(shape);
    return {
      type: 'set',
      members: [
        ...shape.voices.map((voice) => this.#list(voice)),
        ...shape.overhangs.map((event) => this.#beat(event)),
      ],
    };
  }

  #beat({ duration, sounds }: Event): Value {
    const members = sounds.map((sound) => this.#sound(sound));
    return {
      type: 'beat',
      duration: sumOf(duration),
      value: members.length === 1 ? (members[0] as Value) : { type: 'set', members },
    };
  }

  #sound(sound: Sound): Value {
    const element = elementOf(sound);
    const text = printNode(element);
    if (sound.kind === undefined || this.#uses.get(text) === 1) return element;
    if (!this.#variables.has(text)) {
      const [value] = sound.arguments;
      const word =
        typeof value === 'object'
          ? ''
          : String(value ?? '')
              .replaceAll('#', 's')
              .replace(/\W+/g, '-')
              .replace(/^-|-$/g, '');
      this.#variables.set(
        text,
        this.#bind(
          /^[A-Za-z]/.test(word) ? word : sound.kind.toLowerCase().replace(/-$/, '') + word,
          element,
        ),
      );
    }
    return this.#variables.get(text) as Value;
  }

  #bind(wanted: string, value: Value): Value {
    let name = wanted;
    for (let n = 2; this.#names.has(name); n++) name = `${wanted}-${n}`;
    this.#names.add(name);
    this.#bindings.push({ type: 'binding', variable: { type: 'variable', name }, value });
    return { type: 'variable', name };
  }
}

function headerOf(name: string, value: Datum): Header {
  return { type: 'header', name, value: nodeOf(value) };
}

function sumOf(duration: Fraction): Sum {
  return { type: 'number', text: formatFraction(duration) };
}

function elementOf({ kind, arguments: args }: Sound): Value {
  return kind === undefined
    ? { type: 'rest' }
    : { type: 'element', kind, arguments: args.map(nodeOf) };
}

function nodeOf(datum: Datum): Value {
  if (typeof datum === 'string') return { type: 'string', value: datum };
  if (typeof datum === 'boolean') return { type: 'boolean', value: datum };
  if (typeof datum === 'number') return { type: 'number', text: numeral(datum) };
  if (datum.type === 'meter') return { ...datum, counts: [...datum.counts] };
  if (datum.type === 'attribute') return { ...datum, value: nodeOf(datum.value) };
  return datum.type === 'color'
    ? { ...datum }
    : { type: datum.type, members: datum.members.map(nodeOf) };
}

/** bach has no signs or exponents, and a third has no decimal. */
function numeral(value: number): string {
  if (value < 0) return `0 - ${numeral(-value)}`;
  if (/^[\d.]{1,15}$/.test(String(value))) return String(value);
  for (let divisor = 3; divisor <= 10_000; divisor++) {
    if (Math.round(value * divisor) / divisor === value)
      return `${Math.round(value * divisor)}/${divisor}`;
  }
  return value.toFixed(9);
}
