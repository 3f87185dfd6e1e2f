import { NO_ROW } from '../../xml/table.js';
import type { Document, Element } from '../../xml/tree.js';
import { endsOf, meiNameAt } from '../elements.js';
import { Path } from '../readings.js';
import { Definitions } from './definitions.js';
import { entangledIn } from './entangled.js';
import type { Register } from './events.js';
import { MeasureReader } from './measures.js';
import type { Measure, Movement, TimedEvent, TimedScore } from './model.js';
import { childRows } from './rows.js';
import { TimedMeasure, TimedMovement, Timeline } from './timeline.js';

/** Copies may bring in this many elements, and ten more for each that the document has. */
const COPY_ALLOWANCE = 100_000;

/** Above these there is no music, or only quoted music, such as an incipit. */
export const NOT_THE_MUSIC: readonly string[] = [
  'meiHead',
  'front',
  'back',
  'facsimile',
  'performance',
];
const MOVEMENTS: readonly string[] = ['score', 'part', 'section', 'ending', 'measure', 'staff'];

/**
 * Lays out in time the edited text of a document, or the text of one witness. It takes any
 * well-formed XML, and gives no times for what it cannot understand.
 */
export function timeScore(
  document: Document,
  options: { witness?: string; path?: Path } = {},
): TimedScore {
  const path = options.path ?? new Path(options.witness);
  const register = { document, path, copyBudget: COPY_ALLOWANCE + 10 * document.table.size };
  const timeline = new Timeline();
  const movements: Movement[] = [];
  const find = (row: number): void => {
    const name = meiNameAt(document.table, row);
    if (MOVEMENTS.includes(name)) {
      const layout = new Layout(register, timeline, document.elementAt(row) as Element);
      const isWhole = name === 'score' || name === 'part';
      layout.walk(row, isWhole ? childRows(document, path, row) : [row]);
      movements.push(layout.movement);
    } else if (!NOT_THE_MUSIC.includes(name)) {
      childRows(document, path, row).forEach(find);
    }
  };
  find(document.root.index);
  return scoreOf(register, timeline, movements);
}

/**
 * Some consecutive measures of a score again, as a witness has them. This is sound where the
 * witness has the same measures and the same definitions as the score.
 */
export function timePassage(
  document: Document,
  path: Path,
  measures: readonly Measure[],
): TimedScore {
  const register = { document, path, copyBudget: COPY_ALLOWANCE };
  const timeline = new Timeline();
  const [first] = measures;
  if (!first) return scoreOf(register, timeline, []);
  const layout = new Layout(register, timeline, first.movement.element);
  for (const { row, inForce } of measures) {
    layout.definitions.resume(inForce);
    layout.walk(first.movement.element.index, [row]);
  }
  return scoreOf(register, timeline, [layout.movement]);
}

function scoreOf(
  { document, path }: Register,
  timeline: Timeline,
  movements: readonly Movement[],
): TimedScore {
  const ends = endsOf(document);
  const eventAt = (row: number): TimedEvent | undefined =>
    row === NO_ROW ? undefined : timeline.eventAt(row);
  return {
    document,
    path,
    ends,
    movements,
    timeline,
    eventOf: (element) => element && eventAt(element.index),
    pointedAt: (control, pointer) => eventAt(ends.rowOf(control.index, pointer)),
  };
}

/** Finds the measures of one movement, and what is in force at each. */
class Layout {
  readonly movement: TimedMovement;
  readonly definitions: Definitions;
  private readonly reader: MeasureReader;
  private readonly entangled: ReadonlySet<number>;

  constructor(
    private readonly register: Register,
    private readonly timeline: Timeline,
    element: Element,
  ) {
    this.definitions = new Definitions(register.path);
    this.reader = new MeasureReader(register, this.definitions);
    this.entangled = entangledIn(register.document);
    this.movement = new TimedMovement(element, timeline, this.reader);
  }

  walk(parent: number, children: readonly number[]): void {
    const { document, path } = this.register;
    let loose: number[] = [];
    const closeLoose = (): void => {
      if (loose.length === 0) return;
      this.addMeasure(parent, loose);
      loose = [];
    };
    for (let i = 0; i < children.length; i++) {
      const child = children[i] as number;
      const name = meiNameAt(document.table, child);
      if (name === 'measure') {
        closeLoose();
        this.addMeasure(child);
      } else if (name === 'scoreDef' || name === 'staffDef' || name === 'staffGrp') {
        closeLoose();
        const element = document.elementAt(child) as Element;
        this.movement.definitions.push({ element, before: this.movement.measures.length });
        this.definitions.define(element);
      } else if (name === 'section' || name === 'ending' || name === 'ossia') {
        closeLoose();
        this.walk(child, childRows(document, path, child));
      } else if (name === 'staff' || loose.length > 0) {
        loose.push(child);
      }
    }
    closeLoose();
  }

  /** `loose` has the staves and marks of music without bars, of which `row` is the parent. */
  private addMeasure(row: number, loose?: readonly number[]): void {
    const { movement, definitions, reader } = this;
    const index = movement.measures.length;
    const place = this.timeline.measures.length;
    const measure = new TimedMeasure(
      movement,
      index,
      place,
      row,
      !loose,
      definitions.settings(),
      definitions.bars,
    );
    movement.measures.push(measure);
    this.timeline.add(measure, loose?.[0] ?? row);
    measure.followsOn = reader.carriesOver;
    measure.isKept = !!loose || measure.followsOn || this.entangled.has(row);
    if (measure.isKept) {
      reader.read(measure, loose);
      this.timeline.kept.push(measure);
    }
    definitions.bars++;
  }
}
