import { nameId } from '../../../xml/name.js';
import { NO_ROW, type NodeTable } from '../../../xml/table.js';
import type { TimedScore } from '../../time/model.js';
import { spansOf } from '../../time/spans.js';
import type { TimedMeasure } from '../../time/timeline.js';
import { LayerSketcher } from './layers.js';
import { type Columns, type Sketch, STAFF_SHIFT, WITHOUT_STAFF } from './sketch.js';
import { type PlainSetting, PlainSettings } from './staves.js';
import { ELEMENT_ROLES, learnNames, NUMBERS, Role } from './vocabulary.js';

const N = nameId('', 'n');

/** A larger measure is not sketched, which keeps short every search within one. */
const MOST_ROWS = 2048;

/**
 * Sketches the plain measures of a score. In one of those the staves are defined, share a meter and
 * have rising numbers, as have their layers, and no long note is beamed.
 */
export class MeasureSketcher {
  private readonly table: NodeTable;
  private readonly settings = new PlainSettings();
  private readonly layers: LayerSketcher;
  // Of the measure in hand.
  private setting: PlainSetting | undefined = undefined;
  private readonly staves: number[] = [];
  /** Of its layers, but for those that only rest. */
  private longest = 0;
  /** Of its staves that have no such layer, and of its layers that have a tuplet. */
  private shortest = 0;
  private hasTuplets = false;

  constructor(
    private readonly score: TimedScore,
    columns: Columns,
  ) {
    const { document } = score;
    this.table = document.table;
    learnNames(this.table);
    this.layers = new LayerSketcher(this.table, columns, this.settings, spansOf(document));
  }

  sketch(measure: TimedMeasure): Sketch | undefined {
    const { layers, staves } = this;
    const { afters, names } = this.table;
    const end = afters[measure.row] as number;
    if (!measure.barred || measure.followsOn || end - measure.row > MOST_ROWS) return undefined;
    this.begin(measure);
    const controls: number[] = [];
    for (let row = measure.row + 1; row < end; row = afters[row] as number) {
      const role = ELEMENT_ROLES[names[row] as number];
      if (role === Role.Staff) {
        if (!this.sketchStaff(row)) return undefined;
      } else if (role === Role.Intricate) {
        return undefined;
      } else if (role === Role.TupletSpan && this.score.ends.rowOf(row, 'startid') === NO_ROW) {
        return undefined;
      } else if (role !== Role.Foreign) {
        controls.push(row);
      }
    }
    const { setting, hasTuplets } = this;
    if (!setting) return undefined;
    for (let i = 0; i < layers.visited.length; i++) {
      if (!staves.includes(layers.visited[i] as number)) return undefined;
    }
    const { bar, beat } = setting;
    const length = this.longest || bar;
    const isEven = this.shortest >= length;
    return {
      measure,
      end,
      bar,
      beat,
      length,
      isEven,
      hasTuplets,
      controls,
      notable: layers.notable,
    };
  }

  private begin({ row, inForce }: TimedMeasure): void {
    this.settings.follow(inForce);
    this.layers.measure = row;
    this.layers.notable = [];
    this.layers.visited.length = 0;
    this.setting = undefined;
    this.staves.length = 0;
    this.longest = 0;
    this.shortest = 0x3fffffff;
    this.hasTuplets = false;
  }

  private sketchStaff(staff: number): boolean {
    const { table, layers, staves } = this;
    const { afters, names } = table;
    const number = table.attributeOf(staff, N);
    const n = number === NO_ROW ? 0 : NUMBERS.of(table, number);
    if (n <= (staves.length === 0 ? 0 : (staves[staves.length - 1] as number))) return false;
    staves.push(n);
    const setting = this.settings.of(n);
    if (!setting) return false;
    this.setting ??= setting;
    if (setting.bar !== this.setting.bar || setting.beat !== this.setting.beat) return false;

    const end = afters[staff] as number;
    if (end === staff + 1) return false;
    let place = 0;
    let last = 0;
    let longest = 0;
    let rests = false;
    for (let row = staff + 1; row < end; row = afters[row] as number) {
      if (ELEMENT_ROLES[names[row] as number] !== Role.Layer) return false;
      const attribute = table.attributeOf(row, N);
      place++;
      const layer = attribute === NO_ROW ? place : NUMBERS.of(table, attribute);
      if (layer <= last || layer > WITHOUT_STAFF) return false;
      last = layer;
      if (!layers.sketch(row, (n << STAFF_SHIFT) | layer, setting)) return false;
      if (layers.restsAllBar) rests = true;
      else if (layers.length > longest) longest = layers.length;
      if (layers.hasTuplets) {
        this.hasTuplets = true;
        this.shortest = Math.min(this.shortest, layers.length);
      }
    }
    if (longest > this.longest) this.longest = longest;
    if (!rests && longest < this.shortest) this.shortest = longest;
    return true;
  }
}
