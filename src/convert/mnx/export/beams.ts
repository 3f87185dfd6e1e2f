import { integerOf, meiName, parentElement, targetOf } from '../../../mei/elements.js';
import { endOf, startOf } from '../../../mei/time/anchors.js';
import type { Layer, Measure, TimedEvent } from '../../../mei/time/model.js';
import type * as M from '../../../mnx/model.js';
import { attribute, tokens } from '../../../xml/navigate.js';
import type { Element } from '../../../xml/tree.js';
import { flagsOf, hookDirection } from '../vocabulary.js';
import { type Export, idOf } from './context.js';
import { type Events, voiceOf } from './events.js';

/** The events of each `<beam>` in a layer. Grace notes between them have a beam of their own, or none. */
export function beamedIn({ events }: Layer, { ledger }: Export): TimedEvent[][] {
  const groups: TimedEvent[][] = [];
  const open = new Map<Element, TimedEvent[]>();
  for (const event of events) {
    const around: Element[] = [];
    for (
      let above = parentElement(event.element);
      above && meiName(above) !== 'layer';
      above = parentElement(above)
    ) {
      if (meiName(above) === 'beam') around.push(above);
    }
    const beam = event.grace ? around[0] : around.at(-1);
    if (!beam) continue;
    let group = open.get(beam);
    // A copy of a beam brings the same elements round again.
    if (!group || (group.at(-1) as TimedEvent).element.order >= event.element.order) {
      group = [];
      groups.push(group);
      open.set(beam, group);
      ledger.keep(beam);
    }
    group.push(event);
  }
  return groups.map(withoutInnerGraces);
}

function withoutInnerGraces(group: TimedEvent[]): TimedEvent[] {
  return group.every(({ grace }) => grace) ? group : group.filter(({ grace }) => !grace);
}

/** The events that a `<beamSpan>` lists, or else those of one voice from its start to its end. */
export function spannedBy(span: Element, measure: Measure, { score }: Export): TimedEvent[] {
  const whole = (event: TimedEvent | undefined): TimedEvent[] =>
    event ? [event.chord ?? event] : [];
  const [first] = whole(startOf(score, measure, span)?.event);
  const [last] = whole(endOf(score, measure, span)?.event);
  const listed = tokens(attribute(span, 'plist')).flatMap((pointer) =>
    whole(score.eventOf(targetOf(score.document, pointer))),
  );
  if (listed.length > 0) return [...new Set([...whole(first), ...listed, ...whole(last)])];
  if (!first || !last) return [];
  const [from, to] = [first, last].map(({ layer }) => layer.staff.measure.index) as [
    number,
    number,
  ];
  const layers = measure.movement.measures
    .slice(from, to + 1)
    .flatMap(({ staves }) => staves.flatMap((s) => s.layers));
  const voice = layers
    .filter((layer) => voiceOf(layer) === voiceOf(first.layer))
    .flatMap(({ events }) => events);
  return withoutInnerGraces(voice.slice(voice.indexOf(first), voice.indexOf(last) + 1));
}

interface Member {
  readonly id: string;
  readonly flags: number;
  /** How many beams may go on to the next. */
  readonly limit: number;
}

/** A beam with every level spelt out, or nothing for fewer than two events. */
export function beamOf(
  group: readonly TimedEvent[],
  events: Events,
  context: Export,
): M.Beam | undefined {
  const written = group.filter((event) => events.get(event));
  if (written.length < 2) return undefined;
  const members = written.map((timed): Member => {
    const event = events.get(timed) as M.Event;
    context.ledger.keep(timed.element, 'breaksec');
    const limit = integerOf(timed.element, 'breaksec') ?? Infinity;
    return { id: idOf(event, 'e', context), flags: flagsOf(event.duration), limit };
  });
  return levelOf(members, 1);
}

function levelOf(members: readonly Member[], level: number): M.Beam {
  const runs: Member[][] = [];
  for (const [index, member] of members.entries()) {
    if (member.flags <= level) continue;
    const before = members[index - 1];
    if (before && before.flags > level && before.limit > level) runs.at(-1)?.push(member);
    else runs.push([member]);
  }
  const beams = runs.map((run) => {
    const hook =
      run.length === 1
        ? hookDirection(members.indexOf(run[0] as Member), members.length)
        : undefined;
    const inner = levelOf(run, level + 1);
    return hook ? pointing(inner, hook) : inner;
  });
  return { events: members.map(({ id }) => id), beams: beams.length > 0 ? beams : undefined };
}

/** The hooks of one note all point the same way. */
function pointing({ events, beams }: M.Beam, direction: M.Beam['direction']): M.Beam {
  return { events, direction, beams: beams?.map((inner) => pointing(inner, direction)) };
}
