/*
 * The sieve's kernel, in AssemblyScript, so that it is fast from the first measure on. `../kernel.ts`
 * describes this module as JavaScript sees it. It has no allocator: a score passes through it a
 * window at a time.
 */

import { siftControls } from './controls';
import * as host from './host';
import { proveLengths, sketchMeasure } from './measures';
import { areNotesSound, joinPointed } from './notes';
import { forgetSketches, newSketch, sketchAt, sketchCount } from './sketch';
import { forgetSettings } from './staves';
import { Proof } from './terms';
import { after, moveWindow, NO_ROW } from './window';

export { markSpan } from './sketch';
export { setStaff } from './staves';
export {
  AFTERS,
  ATTRIBUTE_NAMES,
  ATTRIBUTE_VALUES,
  FIRST_ATTRIBUTES,
  NAMES,
  POINTERS,
} from './window';

export function begin(row: i32, rows: i32, pointers: i32): void {
  moveWindow(row, pointers);
  forgetSketches(rows);
  forgetSettings();
}

export function addMeasure(place: i32, movement: i32, era: i32, row: i32): void {
  const sketch = newSketch();
  sketch.place = place;
  if (row === NO_ROW) return;
  sketch.movement = movement;
  sketch.era = era;
  sketch.row = row;
  sketch.end = after(row);
  if (sketchMeasure(sketch)) sketch.proof = Proof.Plain;
}

export function judge(from: i32, to: i32): void {
  for (let i = 0; i < sketchCount; i++) {
    const sketch = sketchAt(i);
    if (sketch.proof !== 0 && joinPointed(sketch)) sketch.proof |= Proof.Notes;
  }
  for (let i = sketchCount - 1; i >= 0; i--) {
    const sketch = sketchAt(i);
    if (sketch.proof !== 0 && !areNotesSound(sketch)) sketch.proof &= ~Proof.Notes;
  }
  for (let i = 0; i < sketchCount; i++) {
    const sketch = sketchAt(i);
    if (sketch.proof === 0 || sketch.place < from || sketch.place >= to) continue;
    const proof = sketch.proof | proveLengths(sketch) | (siftControls(sketch) ? Proof.Controls : 0);
    host.conclude(sketch.place, proof, sketch.played, sketch.onNotes, sketch.missing);
  }
}
