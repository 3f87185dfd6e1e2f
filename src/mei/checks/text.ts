import type { Element } from '../../xml/tree.js';
import { isMensural } from '../mensural/recognize.js';
import { Accidentals } from '../time/accidentals.js';
import type { Measure, Movement, TimedScore } from '../time/model.js';
import { Passages, passageOf } from '../time/passages.js';
import { tiesOf } from '../time/ties.js';
import type { TimedMeasure } from '../time/timeline.js';
import { isBesideJump } from './bar-lines.js';
import { checkControl, checkControls } from './controls.js';
import type { Fault, Report, Scene } from './fault.js';
import { checkHabit, type Habit, habitOf, hasSlips, NO_HABIT } from './habit.js';
import { checkLengths } from './lengths.js';
import { checkMensural } from './mensural.js';
import { checkNotes } from './notes.js';
import type { Aspect, Recall, Task, Verdict } from './recall.js';
import { checkLayerNumbers } from './repeats.js';
import { isKnown, marksMistakes } from './sic.js';
import { Proof } from './sieve/assembly/terms.js';
import { type Sifted, sift, UNSIFTED } from './sieve/sieve.js';
import { checkStaves, withoutRepeatedStaves } from './staves.js';
import { checkTies } from './ties.js';

/** When so many measures have been timed, they are let go, but for those near the one in hand. */
const MOST_HELD = 16;
const NEAR = 4;

/**
 * The faults of one text of a document, or of a passage of it. What the sieve leaves in doubt is
 * timed, checked and let go a few measures at a time, so a long score needs few objects at once.
 * `recall` knows the checks that an edit has left as they were.
 */
export function checkText(score: TimedScore, whole: boolean, recall?: Recall): Fault[] {
  const sifted = whole ? sift(score) : score.timeline.measures.map(() => UNSIFTED);
  const text = { score, whole, recall, sifted, passages: passagesOf(score, sifted) };
  const faults: Fault[] = [];
  for (const movement of score.movements) new MovementCheck(text, movement, faults).run();
  return marksMistakes(score.document)
    ? faults.filter((fault) => !isKnown(fault, score.path))
    : faults;
}

interface Text {
  readonly score: TimedScore;
  readonly whole: boolean;
  readonly recall: Recall | undefined;
  /** By the place of a measure. */
  readonly sifted: readonly Sifted[];
  readonly passages: Passages;
}

function passagesOf(score: TimedScore, sifted: readonly Sifted[]): Passages {
  const passages = new Passages(score);
  const { measures } = score.timeline;
  for (let place = 0; place < measures.length; place++) {
    const measure = measures[place] as TimedMeasure;
    const { proof } = sifted[place] as Sifted;
    if ((proof & Proof.Notes) === 0) passages.bindByTies(measure);
    if (proof & Proof.TiedBack) passages.bindAhead(measure, -1);
    if (proof & Proof.TiedOn) passages.bindAhead(measure, 1);
  }
  return passages;
}

class MovementCheck {
  private readonly ofNotes: Fault[] = [];
  private readonly ofStaves: Fault[] = [];
  private readonly habit = { played: 0, onNotes: 0, missing: 0 };
  /** The passages in which some note lacks `@accid.ges`. */
  private readonly lacking: (readonly Measure[])[] = [];

  constructor(
    private readonly text: Text,
    private readonly movement: Movement,
    private readonly faults: Fault[],
  ) {}

  run(): void {
    const { movement, ofNotes } = this;
    const { score, whole, passages } = this.text;
    const { measures } = movement;
    for (let i = 0; i < measures.length; i++) {
      const measure = measures[i] as Measure;
      this.checkMeasure(measure);
      const passage = passages.from(measure);
      if (passage) this.checkPassage(passage);
    }
    for (const passage of hasSlips(this.habit) ? this.lacking : []) {
      this.makeRoom(passage[0] as Measure);
      checkHabit(this.sceneOf(passage, into(ofNotes)), this.habit);
    }
    // Passages may interleave, and the first of a family of faults must be the first in the music.
    if (ofNotes.length > 1) ofNotes.sort((a, b) => a.element.index - b.element.index);
    if (whole && this.isMensural()) checkMensural({ score, movement, report: into(ofNotes) });
    append(ofNotes, this.faults);
    if (this.ofStaves.length > 0) append(withoutRepeatedStaves(this.ofStaves), this.faults);
  }

  private isMensural(): boolean {
    const { measures } = this.movement;
    return (
      !(this.isPlain(measures[0]) && this.isPlain(measures.at(-1))) && isMensural(this.movement)
    );
  }

  private isPlain(measure: Measure | undefined): boolean {
    return measure !== undefined && this.text.sifted[measure.place] !== UNSIFTED;
  }

  private checkMeasure(measure: Measure): void {
    const { faults, text } = this;
    const { proof, controls } = text.sifted[measure.place] as Sifted;
    const fits = proof & Proof.Lengths || (proof & Proof.LengthsAtJump && isBesideJump(measure));
    if (!fits) this.inFull('layers', [measure], faults);
    if (proof & Proof.Controls) {
      for (let i = 0; i < controls.length; i++) {
        const found = controls[i] as Fault | number;
        if (typeof found === 'number') this.inFull('control', [measure], faults, found);
        else faults.push(found);
      }
    } else {
      this.inFull('controls', [measure], faults);
    }
    if ((proof & Proof.Plain) === 0 && text.whole) this.inFull('staves', [measure], this.ofStaves);
  }

  private checkPassage(measures: readonly Measure[]): void {
    const { sifted } = this.text;
    const { missing } = this.habit;
    let proof: number = Proof.Notes;
    for (let i = 0; i < measures.length; i++)
      proof &= (sifted[(measures[i] as Measure).place] as Sifted).proof;
    if (proof === 0) this.count(this.inFull('notes', measures, this.ofNotes));
    else
      for (let i = 0; i < measures.length; i++)
        this.count(sifted[(measures[i] as Measure).place] as Sifted);
    if (this.habit.missing > missing) this.lacking.push(measures);
  }

  private count({ played, onNotes, missing }: Habit): void {
    const { habit } = this;
    habit.played += played;
    habit.onNotes += onNotes;
    habit.missing += missing;
  }

  /** Adds to `faults` what a check finds in the timed measures, or found before the last edit. */
  private inFull(
    aspect: Aspect,
    measures: readonly Measure[],
    faults: Fault[],
    control?: number,
  ): Habit {
    const { score, recall } = this.text;
    const first = measures[0] as Measure;
    const task = { aspect, measures, row: control ?? first.row };
    let verdict = recall?.verdictOn(task);
    if (!verdict) {
      this.makeRoom(first);
      score.timeline.watch(first.row);
      verdict = this.check(task);
      recall?.note(task, verdict);
    }
    append(verdict.faults, faults);
    return verdict.habit;
  }

  private check({ aspect, measures, row }: Task): Verdict {
    const { score, whole } = this.text;
    const faults: Fault[] = [];
    const report = into(faults);
    if (aspect === 'notes') {
      const scene = this.sceneOf(measures, report);
      checkNotes(scene);
      checkTies(scene);
      return { faults, habit: habitOf(scene) };
    }
    const measure = measures[0] as Measure;
    const scene = { score, whole, report };
    if (aspect === 'layers') {
      checkLengths(scene, measure);
      checkLayerNumbers(measure, report);
    } else if (aspect === 'controls') {
      checkControls(scene, measure);
    } else if (aspect === 'control') {
      checkControl(scene, measure, score.document.elementAt(row) as Element);
    } else {
      checkStaves(measure, faults);
    }
    return { faults, habit: NO_HABIT };
  }

  private sceneOf(measures: readonly Measure[], report: Report): Scene {
    const { movement } = this;
    const { score, whole } = this.text;
    const passage = passageOf(measures);
    const ties = tiesOf(score, passage);
    const accidentals = new Accidentals(passage, ties);
    return { score, movement, passage, ties, accidentals, whole, report };
  }

  private makeRoom({ place: here }: Measure): void {
    const { timeline } = this.text.score;
    if (timeline.load > MOST_HELD) timeline.release(({ place }) => Math.abs(place - here) <= NEAR);
  }
}

function append(found: readonly Fault[], faults: Fault[]): void {
  for (let i = 0; i < found.length; i++) faults.push(found[i] as Fault);
}

function into(faults: Fault[]): Report {
  return (fault) => {
    faults.push(fault);
  };
}
