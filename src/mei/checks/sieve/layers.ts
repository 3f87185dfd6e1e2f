import { nameId } from '../../../xml/name.js';
import { NO_ROW, type NodeTable } from '../../../xml/table.js';
import { type Span, sameRatio } from '../../time/tuplets.js';
import { type Columns, Flag, STAFF_SHIFT, WHOLE } from './sketch.js';
import { LONGEST, type PlainSetting, type PlainSettings } from './staves.js';
import {
  ALTERATIONS,
  ATTRIBUTE_ROLES,
  DIGITS,
  DURATIONS,
  ELEMENT_ROLES,
  NUMBERS,
  ODD,
  Role,
  STEPS,
  TIES,
} from './vocabulary.js';

const NUM = nameId('', 'num');
const NUMBASE = nameId('', 'numbase');
const ACCID = nameId('', 'accid');
const GESTURAL_ACCID = nameId('', 'accid.ges');

const QUARTER = WHOLE / 4;
const MOST_DOTS = 4;
const DEEPEST = 8;
/** Nested ratios with larger terms may be too much for exact fractions. */
const LARGEST_TERM = 1000;
const UNSTATED = -1;
/** What the notes of a chord have from it. */
const OF_THE_CHORD = Flag.StartsTie | Flag.EndsTie | Flag.Crosses | Flag.Grace;

/**
 * Puts the events of a layer into the columns, with the times that `time/events.ts` and
 * `time/onsets.ts` would give them. Each step says whether all that it met was plain.
 */
export class LayerSketcher {
  /** Of the last layer. */
  length = 0;
  hasTuplets = false;
  restsAllBar = false;
  /** Of the measure in hand: its row, its `Sketch.notable`, and the staves that `@staff` names. */
  measure = NO_ROW;
  notable: number[] = [];
  visited: number[] = [];

  /** In a document with no `@accid.ges`, no note can lack one. */
  private readonly hasHabit: boolean;
  private voice = 0;
  private bar = 0;
  private alterations: readonly number[] = [];
  private events = 0;
  private depth = 0;
  private num = 1;
  private numbase = 1;
  /** The last event of the `tupletSpan` that is open. */
  private spanEnd = NO_ROW;
  private grace = 0;
  private isBeamed = false;
  // What `readEvent` found that the columns do not keep.
  private base = UNSTATED;
  private dots = UNSTATED;
  private printedOn = 0;

  constructor(
    private readonly table: NodeTable,
    private readonly columns: Columns,
    private readonly settings: PlainSettings,
    private readonly spans: ReadonlyMap<number, readonly Span[]>,
  ) {
    this.hasHabit = table.hasName(GESTURAL_ACCID);
    for (const row of spans.keys()) columns.flags[row] = Flag.Spanned;
  }

  sketch(layer: number, voice: number, setting: PlainSetting): boolean {
    this.voice = voice;
    this.bar = setting.bar;
    this.alterations = setting.alterations;
    this.length = 0;
    this.hasTuplets = false;
    this.restsAllBar = false;
    this.events = 0;
    this.depth = 0;
    this.num = 1;
    this.numbase = 1;
    this.spanEnd = NO_ROW;
    this.grace = 0;
    this.isBeamed = false;
    if (!this.enter(layer) || this.spanEnd !== NO_ROW) return false;
    if (this.restsAllBar && this.events > 1) return false;
    return true;
  }

  private enter(container: number): boolean {
    const { afters, names } = this.table;
    const end = afters[container] as number;
    if (end === container + 1 && this.isIntricate(container)) return false;
    for (let row = container + 1; row < end; row = afters[row] as number) {
      const role = ELEMENT_ROLES[names[row] as number] as Role;
      const isPlain = role <= Role.BarRest ? this.add(row, role) : this.enterGroup(row, role);
      if (!isPlain) return false;
    }
    return true;
  }

  private enterGroup(row: number, role: Role): boolean {
    const { num, numbase, grace, isBeamed } = this;
    if (role === Role.Beam) this.isBeamed = true;
    else if (role === Role.Timeless) return true;
    else if (!this.takeGroup(row, role)) return false;
    if (++this.depth > DEEPEST || !this.enter(row)) return false;
    this.depth--;
    this.grace = grace;
    this.isBeamed = isBeamed;
    if (role === Role.Tuplet || role === Role.FingeredTremolo) {
      if (this.spanEnd !== NO_ROW) return false;
      this.num = num;
      this.numbase = numbase;
    }
    return true;
  }

  private takeGroup(row: number, role: Role): boolean {
    switch (role) {
      case Role.Tuplet:
        return this.scale(this.numberIn(row, NUM), this.numberIn(row, NUMBASE));
      case Role.GraceGroup:
        this.grace = Flag.Grace;
        return true;
      case Role.BowedTremolo:
      case Role.FingeredTremolo:
        this.isBeamed = false;
        if (!this.readEvent(row, 0, 0) || this.base !== UNSTATED || this.dots !== UNSTATED)
          return false;
        this.columns.flags[row] = 0;
        return role === Role.BowedTremolo || this.scale(2, 1);
      default:
        return false;
    }
  }

  private scale(num: number, numbase: number): boolean {
    if (num <= 0 || numbase <= 0 || this.spanEnd !== NO_ROW) return false;
    this.hasTuplets = true;
    this.num *= num;
    this.numbase *= numbase;
    return this.num <= LARGEST_TERM && this.numbase <= LARGEST_TERM;
  }

  /** Of several spans that say the same, only the first counts. */
  private openSpan(row: number): boolean {
    const spans = this.spans.get(row) as readonly Span[];
    const span = spans[0] as Span;
    if (this.num !== 1 || this.numbase !== 1 || !span.last) return false;
    // What is a child of the measure is in every text that has the measure.
    if (this.table.parents[span.element.index] !== this.measure) return false;
    for (let i = 1; i < spans.length; i++) {
      const other = spans[i] as Span;
      if (other.last !== span.last || !sameRatio(other, span)) return false;
    }
    if (!this.scale(span.num, span.numbase)) return false;
    this.spanEnd = span.last.index;
    return true;
  }

  private add(row: number, role: Role): boolean {
    const { flags, onsets, durations } = this.columns;
    if (flags[row] === Flag.Spanned && !this.openSpan(row)) return false;
    const kind = role === Role.Note ? Flag.Note : role === Role.Chord ? Flag.Chord : Flag.Silence;
    if (!this.readEvent(row, kind | this.grace, 0)) return false;
    if (role === Role.Chord && !this.addNotes(row)) return false;
    let duration = 0;
    if (role === Role.BarRest) {
      if (this.bar === 0 || (flags[row] as number) & Flag.Grace) return false;
      this.restsAllBar = true;
    } else if (((flags[row] as number) & Flag.Grace) === 0) {
      if (this.base === UNSTATED) return false;
      if (this.isBeamed && this.base >= QUARTER && role !== Role.Rest) return false;
      duration = this.dots > 0 || this.num !== this.numbase ? this.scaledValue() : this.base;
      if (duration === ODD) return false;
    }
    const end = role === Role.Chord ? (this.table.afters[row] as number) : row + 1;
    for (let part = row; part < end; part++) {
      onsets[part] = this.length;
      durations[part] = duration;
    }
    this.length += role === Role.BarRest ? this.bar : duration;
    this.events++;
    if (row === this.spanEnd) this.closeSpan();
    return this.length <= LONGEST;
  }

  private closeSpan(): void {
    this.spanEnd = NO_ROW;
    this.num = 1;
    this.numbase = 1;
  }

  private scaledValue(): number {
    const dots = Math.max(0, this.dots);
    const numerator = this.base * ((2 << dots) - 1) * this.numbase;
    const denominator = this.num << dots;
    const ticks = numerator / denominator;
    return numerator % denominator === 0 && ticks <= LONGEST ? ticks | 0 : ODD;
  }

  /** Leaves the chord's value in `base` and `dots`. */
  private addNotes(chord: number): boolean {
    const { afters, names } = this.table;
    const { flags } = this.columns;
    let { base, dots } = this;
    const { printedOn } = this;
    const end = afters[chord] as number;
    const shared = (flags[chord] as number) & OF_THE_CHORD;
    let ofAll = Flag.Note | Flag.Grace;
    let ofAny = 0;
    for (let row = chord + 1; row < end; row = afters[row] as number) {
      const role = ELEMENT_ROLES[names[row] as number];
      if (role === Role.Intricate) return false;
      if (role !== Role.Note) continue;
      if (!this.readEvent(row, Flag.Note | Flag.InChord | shared, printedOn)) return false;
      if (base === UNSTATED && this.base !== UNSTATED) {
        base = this.base;
        if (this.dots !== UNSTATED) dots = this.dots;
      }
      ofAll &= flags[row] as number;
      ofAny |= flags[row] as number;
    }
    if (ofAny === 0) return false;
    if ((ofAll ^ ofAny) & Flag.Grace) return false;
    flags[chord] = (flags[chord] as number) | (ofAny & (Flag.Crosses | Flag.Grace));
    this.base = base;
    this.dots = dots;
    return true;
  }

  /** `given` has the flags, and `staff` the `@staff`, that it has unless it says otherwise. */
  private readEvent(row: number, given: number, staff: number): boolean {
    const { table, columns } = this;
    const { firstAttributes, attributeNames } = table;
    const end = firstAttributes[row + 1] as number;
    let flags = given;
    let printedOn = staff;
    let step = ODD;
    let octave = ODD;
    let base = UNSTATED;
    let dots = UNSTATED;
    let written = 0;
    let played = 0;
    for (let at = firstAttributes[row] as number; at < end; at++) {
      const role = ATTRIBUTE_ROLES[attributeNames[at] as number] as Role;
      if (role === Role.Other || role === Role.Foreign) continue;
      switch (role) {
        case Role.Duration:
          base = DURATIONS.of(table, at);
          if (base === ODD) return false;
          break;
        case Role.Step:
          step = STEPS.of(table, at);
          break;
        case Role.Octave:
          octave = DIGITS.of(table, at);
          break;
        case Role.Played:
          played = ALTERATIONS.of(table, at);
          flags |= Flag.PlayedOnNote;
          break;
        case Role.Written:
          written = ALTERATIONS.of(table, at);
          break;
        case Role.Dots:
          dots = DIGITS.of(table, at) - 1;
          if (dots < 0 || dots > MOST_DOTS) return false;
          break;
        case Role.Tie: {
          const ends = TIES.of(table, at);
          if (ends === ODD) return false;
          flags = (flags & ~(Flag.StartsTie | Flag.EndsTie)) | ends;
          break;
        }
        case Role.Grace:
          flags |= Flag.Grace;
          break;
        case Role.OnStaff:
          printedOn = NUMBERS.of(table, at);
          if (printedOn === ODD) return false;
          flags |= Flag.Crosses;
          this.visited.push(printedOn);
          break;
        case Role.OtherPitch:
          flags |= Flag.SoundsElsewhere;
          break;
        case Role.Intricate:
          return false;
      }
    }
    const after = table.afters[row] as number;
    if (flags & (Flag.Note | Flag.Silence)) {
      for (let child = row + 1; child < after; child = table.afters[child] as number) {
        const role = ELEMENT_ROLES[table.names[child] as number];
        if (role === Role.Dot || role === Role.Intricate) return false;
        if (role !== Role.Accid) continue;
        written = this.alterationIn(child, ACCID) || written;
        played = this.alterationIn(child, GESTURAL_ACCID) || played;
      }
    }
    this.base = base;
    this.dots = dots;
    this.printedOn = printedOn;
    columns.voices[row] = this.voice;
    if (flags & Flag.Note) {
      if (step === ODD || octave === ODD || written === ODD || played === ODD) return false;
      const alterations =
        printedOn === 0 ? this.alterations : this.settings.of(printedOn)?.alterations;
      if (!alterations) return false;
      if (this.hasHabit && alterations[step - 1]) flags |= Flag.Altered;
      if (played !== 0) flags |= Flag.Played;
      columns.lines[row] =
        ((printedOn || this.voice >> STAFF_SHIFT) << STAFF_SHIFT) | (octave << 3) | step;
      columns.written[row] = written;
      columns.played[row] = played;
      if (written !== 0 || flags & (Flag.Altered | Flag.Played | Flag.StartsTie | Flag.EndsTie)) {
        this.notable.push(row);
      }
    }
    columns.flags[row] = flags;
    return true;
  }

  private alterationIn(row: number, name: number): number {
    const attribute = this.table.attributeOf(row, name);
    return attribute === NO_ROW ? 0 : ALTERATIONS.of(this.table, attribute);
  }

  private numberIn(row: number, name: number): number {
    const attribute = this.table.attributeOf(row, name);
    return attribute === NO_ROW ? ODD : NUMBERS.of(this.table, attribute);
  }

  /** An empty element may be a copy of one that is not. */
  private isIntricate(row: number): boolean {
    const { firstAttributes, attributeNames } = this.table;
    for (let at = firstAttributes[row] as number; at < (firstAttributes[row + 1] as number); at++) {
      if (ATTRIBUTE_ROLES[attributeNames[at] as number] === Role.Intricate) return true;
    }
    return false;
  }
}
