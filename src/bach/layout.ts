import { add, compare, type Fraction, fraction, max, min, ZERO } from '../time/fraction.js';
import type { Program } from './checker.js';
import { durationOf, type Mode } from './durations.js';
import { holds, type Part } from './parts.js';
import type { Problems } from './problems.js';
import type { Sum } from './syntax/tree.js';
import {
  barOf,
  type Change,
  commonDivisor,
  type Event,
  type Meter,
  meterOf,
  type Sound,
  type Timeline,
} from './timeline.js';

/** The pass of the nearest loop, and how many it has. */
type Pass = readonly [pass: number, passes: number];

/**
 * Unrolls one part into a timeline. The caller has made sure that it is not too large. `grid` is
 * the step so far, which gets finer with each duration that is met.
 */
export function layOut(
  whole: Part,
  program: Program,
  mode: Mode,
  grid: Fraction,
  problems: Problems,
): Omit<Timeline, 'iterations'> {
  const placed: Event[] = [];
  const changed: Change[] = [];
  /** Durations under the present meter. A loop would otherwise work each out again on every pass. */
  let known = new Map<Sum, Fraction>();
  let current = meterOf(program.headers);
  let step = grid;

  const length = place(whole, ZERO, [1, 1]);
  const headers = new Map(program.headers);
  const changes = changed.sort((a, b) => compare(a.onset, b.onset));
  for (const { onset, name, value } of changes) if (onset.numerator === 0) headers.set(name, value);
  const isInside = ({ onset }: Event | Change): boolean => compare(onset, length) < 0;
  const events = placed.filter(isInside);
  if (events.length < placed.length) {
    problems.add(
      'warning',
      'duration-range',
      whole.place,
      'a beat starts at the very end and is lost; put it in a list',
    );
  }
  return {
    headers,
    events,
    changes: changes.filter((change) => change.onset.numerator > 0 && isInside(change)),
    length,
    step,
  };

  /** Gives where whatever follows the part starts. */
  function place(part: Part, onset: Fraction, pass: Pass): Fraction {
    switch (part.type) {
      case 'beat':
        return play(soundsOf(part.members, pass), onset, lengthOf(part.duration));
      case 'list':
        return inTurn(part.members, onset, pass);
      case 'loop': {
        let end = onset;
        for (let i = 1; i <= part.count; i++) end = place(part.members[0], end, [i, part.count]);
        return end;
      }
      case 'when':
        return holds(part.condition, ...pass) ? place(part.members[0], onset, pass) : onset;
      case 'change':
        changed.push({
          onset,
          name: part.name,
          value: part.value,
          start: part.place.start,
          end: part.place.end,
        });
        if (part.name === 'meter') setMeter(part.value as Meter);
        return onset;
      case 'set':
        return program.isOld && !part.isChordal
          ? inTurn(part.members, onset, pass)
          : together(flatten(part.members, pass), onset, pass);
      default:
        return together([part], onset, pass);
    }
  }

  function inTurn(parts: readonly Part[], onset: Fraction, pass: Pass): Fraction {
    return parts.reduce((end, part) => place(part, end, pass), onset);
  }

  /** A set is as long as its longest list, or where it has none, as its shortest beat. */
  function together(parts: readonly Part[], onset: Fraction, pass: Pass): Fraction {
    for (const part of parts) if (part.type === 'change') place(part, onset, pass);
    const meter = current;
    const earlier = changed.length;
    const sounds = soundsOf(
      parts.filter(({ type }) => type === 'sound'),
      pass,
    );
    let shortest =
      sounds.length > 0 ? play(sounds, onset, onGrid(fraction(1, meter.unit))) : undefined;
    let longest: Fraction | undefined;
    for (const part of parts) {
      if (part.type !== 'beat' && part.type !== 'list' && part.type !== 'loop') continue;
      // Each voice starts in the same meter, whatever the one before has changed it to.
      setMeter(meter);
      const end = place(part, onset, pass);
      if (part.type === 'beat') shortest = min(shortest ?? end, end);
      else longest = max(longest ?? end, end);
    }
    const meters = changed.slice(earlier).filter(({ name }) => name === 'meter');
    setMeter(
      (meters.sort((a, b) => compare(a.onset, b.onset)).at(-1)?.value as Meter | undefined) ??
        meter,
    );
    return longest ?? shortest ?? onset;
  }

  function play(sounds: readonly Sound[], onset: Fraction, duration: Fraction): Fraction {
    placed.push({ onset, duration, sounds });
    return add(onset, duration);
  }

  function setMeter(meter: Meter): void {
    if (meter === current) return;
    current = meter;
    known = new Map();
    onGrid(barOf(meter));
  }

  function lengthOf(sum: Sum): Fraction {
    let duration = known.get(sum);
    if (!duration) {
      duration = onGrid(durationOf(sum, current, mode, problems) ?? barOf(current));
      known.set(sum, duration);
    }
    return duration;
  }

  function onGrid(duration: Fraction): Fraction {
    step = commonDivisor(step, duration);
    return duration;
  }
}

/** The members of a set on this pass, with those of the sets directly in it. */
function flatten(parts: readonly Part[], pass: Pass): Part[] {
  return parts.flatMap((part) => {
    if (part.type === 'when')
      return holds(part.condition, ...pass) ? flatten(part.members, pass) : [];
    return part.type === 'set' ? flatten(part.members, pass) : part;
  });
}

function soundsOf(parts: readonly Part[], pass: Pass, sounds: Sound[] = []): Sound[] {
  for (const part of parts) {
    if (part.type === 'sound') sounds.push(part.sound);
    else if ('members' in part && (part.type !== 'when' || holds(part.condition, ...pass)))
      soundsOf(part.members, pass, sounds);
  }
  return sounds;
}
