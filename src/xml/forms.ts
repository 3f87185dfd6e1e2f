import type { NodeTable } from './table.js';

/*
 * Start tags have one form if they are in one scope, and are written alike but for their `xml:id` and
 * their pointers, which are plain names: `n12`, `#n12`. Scores have few forms, so a check can judge
 * each once. The scanner numbers them from 1, and starts a new series when it runs out of room.
 */

/** Any element may lack a form, and in a tree that was not scanned all do. */
export const NO_FORM = 0;

/** What a check has found out about forms. */
export class PerForm<Value> {
  private series = 0;
  private values: (Value | undefined)[] = [undefined];

  /** An array by the forms of that table, to read and to fill. Nothing may be put at `NO_FORM`. */
  in({ formSeries, formCount }: NodeTable): (Value | undefined)[] {
    if (formCount > 1 && formSeries !== this.series) {
      this.series = formSeries;
      this.values = [undefined];
    }
    const { values } = this;
    // Filled up, since an array with large gaps becomes a hash table.
    while (values.length < formCount) values.push(undefined);
    return values;
  }
}
