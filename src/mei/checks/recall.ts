import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { attribute, attributesNamed, rowsNamed } from '../../xml/navigate.js';
import { type Revision, revisionOf } from '../../xml/revise.js';
import type { NodeTable } from '../../xml/table.js';
import type { Element } from '../../xml/tree.js';
import { targetOf } from '../elements.js';
import type { Measure, TimedScore } from '../time/model.js';
import { spansOf } from '../time/spans.js';
import type { Fault } from './fault.js';
import type { Habit } from './habit.js';

/*
 * In an editor, one version of a score differs from the last in one element. A check that did not
 * look into the measure of that element finds the same faults as before. Where the measure may bear
 * on others in some other way, everything is checked again.
 */

/** What is checked: the notes of a passage, one side of a measure, or one control event in it. */
export type Aspect = 'notes' | 'layers' | 'controls' | 'control' | 'staves';

export interface Task {
  readonly aspect: Aspect;
  readonly measures: readonly Measure[];
  /** That of the control event, or else of the first measure. */
  readonly row: number;
}

/** What a check comes to. */
export interface Verdict {
  readonly faults: readonly Fault[];
  readonly habit: Habit;
}

/** A fault that holds on to no document. */
interface Noted {
  readonly details: Omit<Fault, 'element'>;
  /** Of its element, and of the meter of its irregularity. */
  readonly row: number;
  readonly meter: number | undefined;
}

/** A check that has been made. The numbers are rows of measures. */
interface Checked {
  readonly measures: readonly number[];
  /** The first and last measure that it looked into. */
  readonly lowest: number;
  readonly highest: number;
  readonly faults: readonly Noted[];
  readonly habit: Habit;
}

interface Memory {
  /** By the row of their task. */
  readonly checks: Readonly<Record<Aspect, Map<number, Checked>>>;
  readonly influential: ReadonlySet<number>;
}

/** An edit that bears on no other measure than its own. */
interface LocalEdit {
  readonly earlier: Memory;
  /** The row of its measure, and by how much the rows after that have moved. */
  readonly measure: number;
  readonly addedRows: number;
}

/** The checks ask whether a document has any of these. */
const SOUGHT_EVERYWHERE = ['octave', 'sic'];
/** Timing follows these without looking into the measure that they lead to. */
const FOLLOWED = ['copyof', 'sameas', 'def'];

const memories = new WeakMap<NodeTable, Memory>();

/** Nothing for a document that is not being edited. */
export function recallFor(score: TimedScore): Recall | undefined {
  const revision = revisionOf(score.document);
  return revision && new Recall(score, revision);
}

export class Recall {
  private readonly memory: Memory;
  private readonly edit: LocalEdit | undefined;

  constructor(
    private readonly score: TimedScore,
    { change }: Revision,
  ) {
    const checks = {
      notes: new Map(),
      layers: new Map(),
      controls: new Map(),
      control: new Map(),
      staves: new Map(),
    };
    this.memory = { checks, influential: influentialMeasures(score) };
    memories.set(score.document.table, this.memory);
    const earlier = change && memories.get(change.earlier);
    const edited = change && score.timeline.measureAround(change.row)?.row;
    if (!earlier || edited === undefined || !change.keepsIds) return;
    if (change.row === edited && change.earlier.names[edited] !== nameId(MEI, 'measure')) return;
    if (earlier.influential.has(edited) || this.memory.influential.has(edited)) return;
    this.edit = { earlier, measure: edited, addedRows: change.addedRows };
  }

  verdictOn({ aspect, measures, row: first }: Task): Verdict | undefined {
    const known = this.edit && standing(this.edit, aspect, first);
    if (known?.measures.length !== measures.length) return undefined;
    if (!measures.every(({ row, barred }, i) => barred && row === known.measures[i]))
      return undefined;
    this.memory.checks[aspect].set(first, known);
    const { document } = this.score;
    const faults = known.faults.map(({ details, row, meter }) => ({
      ...details,
      element: document.elementAt(row) as Element,
      irregularity: details.irregularity && { ...details.irregularity, meter },
    }));
    return { faults, habit: known.habit };
  }

  /** Right after the check, while the timeline still knows what that looked into. */
  note({ aspect, measures, row }: Task, { faults, habit }: Verdict): void {
    // A fault's way of mending is bound to the document that it was found in.
    if (!measures.every(isBarred) || faults.some(({ mend }) => mend)) return;
    const { lowest, highest } = this.score.timeline;
    const rows = measures.map((measure) => measure.row);
    const checked = { measures: rows, lowest, highest, faults: faults.map(noted), habit };
    this.memory.checks[aspect].set(row, checked);
  }
}

/** What was checked for the task in that row and is untouched by the edit, in the rows of today. */
function standing(
  { earlier, measure, addedRows }: LocalEdit,
  aspect: Aspect,
  first: number,
): Checked | undefined {
  const checked = earlier.checks[aspect].get(first > measure ? first - addedRows : first);
  if (!checked || (checked.lowest <= measure && measure <= checked.highest)) return undefined;
  if (addedRows === 0) return checked;
  const moved = (row: number): number => (row > measure ? row + addedRows : row);
  return {
    measures: checked.measures.map(moved),
    lowest: moved(checked.lowest),
    highest: moved(checked.highest),
    faults: checked.faults.map(({ details, row, meter }) => ({
      details,
      row: moved(row),
      meter: meter && moved(meter),
    })),
    habit: checked.habit,
  };
}

function noted(fault: Fault): Noted {
  const details = { ...fault, element: undefined, irregularity: fault.irregularity };
  return { details, row: fault.element.index, meter: fault.irregularity?.meter };
}

/** Music without bars has the row of its parent, which is not its alone. */
function isBarred({ barred }: Measure): boolean {
  return barred;
}

/** The rows of the measures that may bear on others without being looked into. */
function influentialMeasures({ document, timeline }: TimedScore): Set<number> {
  const measureOf = (row: number): number | undefined => timeline.measureAround(row)?.row;
  const sought = SOUGHT_EVERYWHERE.flatMap((name) => rowsNamed(document, nameId(MEI, name)));
  const followed = FOLLOWED.flatMap((name) =>
    attributesNamed(document, nameId('', name)).flatMap(
      ({ parent }) => targetOf(document, attribute(parent, name))?.index ?? [],
    ),
  );
  const strays = [...spansOf(document).values()]
    .flat()
    .filter(({ element, first }) => measureOf(element.index) !== measureOf(first.index))
    .map(({ element }) => element.index);
  const holders = [...sought, ...followed, ...strays].flatMap((row) => measureOf(row) ?? []);
  return new Set([...timeline.kept.map(({ row }) => row), ...holders]);
}
