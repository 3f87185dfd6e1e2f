import { isMensural } from '../mensural/score.js';
import { Accidentals } from '../time/accidentals.js';
import type { Measure, Movement, TimedScore } from '../time/model.js';
import { Passages, passageOf } from '../time/passages.js';
import { tiesOf } from '../time/ties.js';
import { checkControls } from './controls.js';
import type { Fault, Report, Scene } from './fault.js';
import { checkHabit, type Habit, habitOf, hasSlips, NO_HABIT } from './habit.js';
import { checkLengths } from './lengths.js';
import { checkMensural } from './mensural.js';
import { checkNotes } from './notes.js';
import type { Aspect, Recall, Verdict } from './recall.js';
import { checkLayerNumbers } from './repeats.js';
import { isKnown, marksMistakes } from './sic.js';
import { type Sieve, sieveFor } from './sieve/sieve.js';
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
  const passages = new Passages(score);
  const sieve = whole ? sieveFor(score) : undefined;
  const faults = score.movements.flatMap((movement) =>
    new MovementCheck(score, movement, whole, sieve, recall).run(passages),
  );
  return marksMistakes(score.document)
    ? faults.filter((fault) => !isKnown(fault, score.path))
    : faults;
}

class MovementCheck {
  private readonly ofMeasures: Fault[] = [];
  private readonly ofNotes: Fault[] = [];
  private readonly ofStaves: Fault[] = [];
  private readonly habit = { played: 0, onNotes: 0, missing: 0 };
  /** The passages in which some note lacks `@accid.ges`. */
  private readonly lacking: (readonly Measure[])[] = [];

  constructor(
    private readonly score: TimedScore,
    private readonly movement: Movement,
    private readonly whole: boolean,
    private readonly sieve: Sieve | undefined,
    private readonly recall: Recall | undefined,
  ) {}

  run(passages: Passages): Fault[] {
    const { score, movement, whole, ofNotes } = this;
    for (let i = 0; i < movement.measures.length; i++) {
      const measure = movement.measures[i] as Measure;
      this.checkMeasure(measure);
      const passage = passages.from(measure);
      if (passage) this.checkPassage(passage);
      if (score.timeline.load > MOST_HELD) this.release(measure);
    }
    for (const measures of hasSlips(this.habit) ? this.lacking : []) {
      checkHabit(this.sceneOf(measures, into(ofNotes)), this.habit);
      this.release(measures[0] as Measure);
    }
    // Passages may interleave, and the first of a family of faults must be the first in the music.
    ofNotes.sort((a, b) => a.element.index - b.element.index);
    if (whole && this.isMensural()) checkMensural({ score, movement, report: into(ofNotes) });
    return this.ofMeasures.concat(ofNotes, withoutRepeatedStaves(this.ofStaves));
  }

  private isMensural(): boolean {
    const { measures } = this.movement;
    const isPlain = (measure: Measure | undefined): boolean =>
      measure !== undefined && this.sieve?.isPlain(measure) === true;
    return !(isPlain(measures[0]) && isPlain(measures.at(-1))) && isMensural(this.movement);
  }

  private checkPassage(measures: readonly Measure[]): void {
    const { played, onNotes, missing } =
      this.sieve?.soundHabitOf(measures) ?? this.inFull('notes', measures, this.ofNotes);
    this.habit.played += played;
    this.habit.onNotes += onNotes;
    this.habit.missing += missing;
    if (missing > 0) this.lacking.push(measures);
  }

  private checkMeasure(measure: Measure): void {
    const { sieve, ofMeasures } = this;
    if (!sieve?.hasSoundLengths(measure)) this.inFull('layers', [measure], ofMeasures);
    if (!sieve?.siftControls(measure, ofMeasures)) this.inFull('controls', [measure], ofMeasures);
    if (this.whole && !sieve?.isPlain(measure)) this.inFull('staves', [measure], this.ofStaves);
  }

  /** Adds to `faults` what a check finds in the timed measures, or found before the last edit. */
  private inFull(aspect: Aspect, measures: readonly Measure[], faults: Fault[]): Habit {
    const { recall } = this;
    let verdict = recall?.verdictOn(aspect, measures);
    if (!verdict) {
      this.score.timeline.watch((measures[0] as Measure).row);
      verdict = this.check(aspect, measures);
      recall?.note(aspect, measures, verdict);
    }
    for (let i = 0; i < verdict.faults.length; i++) faults.push(verdict.faults[i] as Fault);
    return verdict.habit;
  }

  private check(aspect: Aspect, measures: readonly Measure[]): Verdict {
    const faults: Fault[] = [];
    const report = into(faults);
    if (aspect === 'notes') {
      const scene = this.sceneOf(measures, report);
      checkNotes(scene);
      checkTies(scene);
      return { faults, habit: habitOf(scene) };
    }
    const measure = measures[0] as Measure;
    const scene = { score: this.score, whole: this.whole, report };
    if (aspect === 'layers') {
      checkLengths(scene, measure);
      checkLayerNumbers(measure, report);
    } else if (aspect === 'controls') {
      checkControls(scene, measure);
    } else {
      checkStaves(measure, faults);
    }
    return { faults, habit: NO_HABIT };
  }

  private sceneOf(measures: readonly Measure[], report: Report): Scene {
    const { score, movement, whole } = this;
    const passage = passageOf(measures);
    const ties = tiesOf(score, passage);
    const accidentals = new Accidentals(passage, ties);
    return { score, movement, passage, ties, accidentals, whole, report };
  }

  private release({ place: here }: Measure): void {
    this.score.timeline.release(({ place }) => place >= here && place <= here + NEAR);
  }
}

function into(faults: Fault[]): Report {
  return (fault) => {
    faults.push(fault);
  };
}
