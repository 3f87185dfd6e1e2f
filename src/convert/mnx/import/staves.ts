import type { Transposition } from '../../../mei/pitch.js';
import type * as M from '../../../mnx/model.js';
import { type Markup, markup } from '../../../xml/write.js';
import { keySignature } from '../../mei/signatures.js';
import { BARS_THROUGH, fifthsOf, GROUP_SYMBOLS, PART_TYPE } from '../vocabulary.js';
import { clefMarkup, impliedClef, openingClef } from './clefs.js';
import { type Import, translate } from './context.js';

/** A staff of the MEI score. */
export interface Stave {
  readonly part: M.Part;
  /** Its number in the part. */
  readonly staff: number;
  readonly label?: string;
}

interface Group {
  readonly members: readonly Member[];
  readonly attributes: Markup['attributes'];
  readonly label?: string;
  /** The part whose staves are all that it holds. */
  readonly part?: M.Part;
}

type Member = Stave | Group;

/** The staves from top to bottom, as the first score's layout groups them if MEI can follow it. */
export class Staves {
  readonly all: readonly Stave[];
  readonly #top: readonly Member[];
  readonly #firstNumbers = new Map<M.Part, number>();

  constructor(private readonly context: Import) {
    const layout = followedLayout(context);
    this.#top = layout
      ? gatherParts(membersOf(layout, context))
      : context.mnx.parts.map((part) =>
          partGroup(stavesOf(part), { symbol: 'brace', 'bar.thru': 'true' }),
        );
    this.all = this.#top.flatMap(leaves);
    for (const [index, { part, staff }] of this.all.entries()) {
      if (staff === 1) this.#firstNumbers.set(part, index + 1);
    }
    for (const other of context.mnx.layouts ?? []) {
      if (other === layout) continue;
      const message =
        "a layout is left out of MEI, which takes one that shows each part's staves once";
      context.losses.lose(context.reading.placeOf(other), message);
      context.reading.settle(other);
    }
  }

  /** The `@n` of a part's staff. */
  numberOf(part: M.Part, staff = 1): number {
    return (this.#firstNumbers.get(part) as number) + staff - 1;
  }

  staffGrp(fifths: number): Markup {
    const written = this.#top.map((member) => this.#markupOf(member, fifths));
    const [only, other] = written;
    return only?.name === 'staffGrp' && !other ? only : markup('staffGrp', {}, written);
  }

  /** What a change of key means for the staves that do not have the concert key. */
  ownKeys(fifths: number): Markup | undefined {
    if (!this.all.some(({ part }) => ownKey(part, fifths).keysig)) return undefined;
    const staffDefs = this.all.map(({ part, staff }) =>
      markup('staffDef', {
        n: this.numberOf(part, staff),
        keysig: keySignature(fifths),
        ...ownKey(part, fifths),
      }),
    );
    return markup('staffGrp', {}, staffDefs);
  }

  #markupOf(member: Member, fifths: number): Markup {
    const whole = 'members' in member || (member.part.staves ?? 1) === 1 ? member.part : undefined;
    const label = member.label ?? whole?.name;
    const name = label === whole?.name ? undefined : whole?.name;
    const labels = [
      label ? markup('label', {}, [label]) : undefined,
      whole?.shortName ? markup('labelAbbr', {}, [whole.shortName]) : undefined,
    ];
    if ('members' in member) {
      const attributes = { type: whole && PART_TYPE, label: name, ...member.attributes };
      const members = member.members.map((inner) => this.#markupOf(inner, fifths));
      return markup('staffGrp', attributes, [...labels, ...members]);
    }
    const { part, staff } = member;
    const attributes = { n: this.numberOf(part, staff), label: name, lines: 5 };
    const clef = openingClef(part, staff);
    return markup('staffDef', { ...attributes, ...ownKey(part, fifths) }, [
      ...labels,
      clef ? clefMarkup(clef.clef, this.context) : impliedClef(part, staff, this.context),
    ]);
  }
}

/** From sounding to written pitch in a concert key, respelt where the key signature flips. */
export function writtenInterval({ transposition }: M.Part, fifths: number): Transposition {
  if (!transposition) return { steps: 0, semitones: 0 };
  const { staffDistance: steps, halfSteps: semitones } = transposition.interval;
  const key = fifths + fifthsOf({ steps, semitones });
  const flipAt = transposition.keyFifthsFlipAt;
  const asked = flipAt !== undefined && (flipAt >= 0 ? key >= flipAt : key <= flipAt);
  // MEI's key signatures end at twelve accidentals.
  const flips = asked ? Math.sign(flipAt || 1) : Math.trunc(key / 13);
  return { steps: steps + flips, semitones };
}

function ownKey(part: M.Part, fifths: number): Markup['attributes'] {
  if (!part.transposition) return part.kit ? { keysig: '0' } : {};
  const interval = writtenInterval(part, fifths);
  const keysig = keySignature(fifths + fifthsOf(interval));
  return { keysig, 'trans.diat': -interval.steps, 'trans.semi': -interval.semitones };
}

function stavesOf(part: M.Part): Stave[] {
  return Array.from({ length: part.staves ?? 1 }, (_, index) => ({ part, staff: index + 1 }));
}

function leaves(member: Member): Stave[] {
  return 'members' in member ? member.members.flatMap(leaves) : [member];
}

/** The members of one part as one member. */
function partGroup(members: readonly Member[], attributes: Markup['attributes'] = {}): Member {
  const [first, second] = members as [Member, ...Member[]];
  const { part } = leaves(first)[0] as Stave;
  if (second) return { members, attributes, part };
  const unclaimed = 'members' in first && !first.part && (part.staves ?? 1) > 1;
  return unclaimed && first.members.length > 1 ? { ...first, part } : first;
}

/** Makes a group of each part that has several staves, so that the way back finds it. */
function gatherParts(members: readonly Member[]): Member[] {
  const gathered: Member[] = [];
  let run: Member[] = [];
  for (const member of members) {
    run.push(member);
    const staves = run.flatMap(leaves);
    const { part, staff } = staves.at(-1) as Stave;
    if (staff < (part.staves ?? 1)) continue;
    if (staves.every((stave) => stave.part === part)) gathered.push(partGroup(run));
    else
      gathered.push(
        ...run.map((m) => ('members' in m ? { ...m, members: gatherParts(m.members) } : m)),
      );
    run = [];
  }
  return [...gathered, ...run];
}

function followedLayout({ mnx, reading }: Import): M.Layout | undefined {
  const [score] = mnx.scores ?? [];
  const [page] = score?.pages ?? [];
  const id = score?.layout ?? page?.layout ?? page?.systems[0]?.layout;
  return reading.peek(() => {
    const layout = id === undefined ? mnx.layouts?.[0] : mnx.layouts?.find((one) => one.id === id);
    return layout && showsEachStaffOnce(layout, mnx.parts) ? layout : undefined;
  });
}

function showsEachStaffOnce(layout: M.Layout, parts: readonly M.Part[]): boolean {
  const shownIn = ({ content }: M.Layout): string[] =>
    content.flatMap((item) => {
      if (item.type === 'group') return item.content.length > 0 ? shownIn(item) : [''];
      const [source, second] = item.sources ?? [];
      return source && !second && !source.voice ? [`${source.part} ${source.staff ?? 1}`] : [''];
    });
  const shown = shownIn(layout);
  const rank = ({ id }: M.Part): number => shown.indexOf(`${id} 1`);
  const staves = parts.toSorted((a, b) => rank(a) - rank(b)).flatMap(stavesOf);
  return shown.join('\n') === staves.map(({ part, staff }) => `${part.id} ${staff}`).join('\n');
}

function membersOf({ content }: M.Layout, context: Import): Member[] {
  return content.map((item) => {
    if (item.type === 'group') {
      const symbol = translate(context, item, 'symbol', GROUP_SYMBOLS);
      const through = translate(context, item, 'barlineStyle', BARS_THROUGH);
      const attributes = { symbol, 'bar.thru': through };
      return { members: membersOf(item, context), attributes, label: item.label };
    }
    const source = item.sources[0] as M.Staff['sources'][number];
    const part = context.mnx.parts.find(({ id }) => id === source.part) as M.Part;
    const labelOf = ({ label, labelref }: M.Labelled): string | undefined =>
      label ?? (labelref && part[labelref]);
    return { part, staff: source.staff ?? 1, label: labelOf(item) ?? labelOf(source) };
  });
}
