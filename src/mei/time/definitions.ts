import { nameId } from '../../xml/name.js';
import { attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { integerIn, integerOf, meiName, numberIn, valueAt } from '../elements.js';
import { readKey } from '../key.js';
import { readMeter, readMeterAttributes } from '../meter.js';
import type { Transposition } from '../pitch.js';
import type { Path } from '../readings.js';
import type { Clef, Draft, InForce, Setting, Settings } from './model.js';

interface Default {
  readonly name: string;
  readonly id: number;
}

const DEFAULTS: readonly Default[] = [
  'dur.default',
  'oct.default',
  'num.default',
  'numbase.default',
].map((name) => ({ name, id: nameId('', name) }));

const N = nameId('', 'n');
const NOTATION = nameId('', 'notationtype');
const SEMITONES = nameId('', 'trans.semi');

/** The ids of the attributes that state a clef. */
interface ClefNames {
  readonly prefix: string;
  readonly shape: number;
  readonly line: number;
  readonly dis: number;
}

const IN_SIGN = clefNamesWith('');
const IN_DEFINITION = clefNamesWith('clef.');

function clefNamesWith(prefix: string): ClefNames {
  const idOf = (name: string): number => nameId('', prefix + name);
  return { prefix, shape: idOf('shape'), line: idOf('line'), dis: idOf('dis') };
}

/** Every `scoreDef` touches every staff. Staves past this many have the score's setting. */
const MOST_STAVES = 256;

/** Whether a staff that is not among the definitions is known to have none. */
export function listsStaves({ staves }: InForce): boolean {
  return staves.size > 0 && staves.size < MOST_STAVES;
}

/** Follows the definitions through a movement. */
export class Definitions {
  #score: Setting = blank();
  #staves: ReadonlyMap<string, Setting> = new Map();
  /** `#staves`, while no measure has been given it and it may be changed in place. */
  #unshared: Map<string, Setting> | undefined;
  /** The last answer of `hasBareSign`, which is asked right after `settings`, and what it was of. */
  #settings: Settings | undefined;
  #bareness: (Settings & { isBare: boolean }) | undefined;
  bars = 0;

  constructor(private readonly path: Path) {}

  resume({ score, staves, bars }: InForce): void {
    this.#score = score;
    this.#staves = staves;
    this.#unshared = undefined;
    this.bars = bars;
  }

  settings(): Settings {
    this.#unshared = undefined;
    if (this.#settings?.score !== this.#score || this.#settings.staves !== this.#staves)
      this.#settings = { score: this.#score, staves: this.#staves };
    return this.#settings;
  }

  /** Whether some meter is only a sign, such as C. */
  get hasBareSign(): boolean {
    if (this.#bareness?.staves !== this.#staves || this.#bareness.score !== this.#score) {
      let isBare = this.#score.meter?.bare === true;
      for (const { meter } of this.#staves.values()) isBare ||= meter?.bare === true;
      this.#bareness = { score: this.#score, staves: this.#staves, isBare };
    }
    return this.#bareness.isBare;
  }

  settingOf(n: string): Setting {
    return this.#staves.get(n) ?? this.#score;
  }

  /** Takes in a `scoreDef`, `staffGrp` or `staffDef`. `n` is the staff that it stands in. */
  define(element: Element, n?: string): void {
    const name = meiName(element);
    if (name === 'staffDef') {
      const number = numberIn(valueAt(element, N)) ?? n;
      if (number === undefined) return;
      const earlier = this.settingOf(number);
      const setting = overlaid(earlier, this.#stated(element, earlier));
      setting.definition ??= element;
      this.#set(number, setting);
    } else if (name === 'scoreDef' || name === 'staffGrp') {
      if (name === 'scoreDef') this.#setAll(this.#stated(element, this.#score));
      for (const child of this.path.children(element)) this.define(child);
    }
  }

  /** Takes in a `clef`, `keySig` or `meterSig` that stands in a layer. */
  change(element: Element, n: string): Setting {
    const stated = blank();
    this.#takeSign(element, stated);
    const setting = overlaid(this.settingOf(n), stated);
    this.#set(n, setting);
    return setting;
  }

  #set(n: string, setting: Setting): void {
    if (this.#staves.size >= MOST_STAVES && !this.#staves.has(n)) return;
    this.#unshared ??= new Map(this.#staves);
    this.#staves = this.#unshared.set(n, setting);
  }

  #setAll(stated: Setting): void {
    const { meter, key, clef, transposition, notation, defaults } = stated;
    if (!(meter ?? key ?? clef ?? transposition ?? notation ?? defaults)) return;
    this.#score = overlaid(this.#score, stated);
    this.#staves.forEach((setting, n) => {
      this.#set(n, overlaid(setting, stated));
    });
  }

  #stated(definition: Element, earlier: Setting): Setting {
    const stated = blank();
    stated.meter = readMeterAttributes(definition, earlier.meter);
    stated.meterSince = this.bars;
    stated.key = readKey(definition, this.path);
    stated.clef = readClef(definition, IN_DEFINITION);
    stated.transposition = readTransposition(definition);
    stated.notation = valueAt(definition, NOTATION) || undefined;

    const defaults: [string, string][] = [];
    addDefaults(definition, '', defaults);
    const children = this.path.children(definition);
    for (let i = 0; i < children.length; i++) {
      const child = children[i] as Element;
      if (meiName(child) !== 'layerDef') this.#takeSign(child, stated);
      else addDefaults(child, `${numberIn(valueAt(child, N)) ?? 1} `, defaults);
    }
    if (defaults.length > 0) stated.defaults = new Map([...(earlier.defaults ?? []), ...defaults]);
    return stated;
  }

  #takeSign(sign: Element, stated: Draft<Setting>): void {
    switch (meiName(sign)) {
      case 'meterSig':
      case 'meterSigGrp':
        stated.meter = readMeter(sign, this.path);
        stated.meterSince = this.bars;
        break;
      case 'keySig':
        stated.key = readKey(sign, this.path);
        break;
      case 'clef':
        stated.clef = readClef(sign, IN_SIGN) ?? stated.clef;
        break;
      case 'clefGrp':
        if (sign.firstElement) this.#takeSign(sign.firstElement, stated);
    }
  }
}

/** All settings have the same fields in the same order, which keeps the code that reads them fast. */
function blank(): Draft<Setting> {
  return {
    definition: undefined,
    meter: undefined,
    meterSince: 0,
    key: undefined,
    clef: undefined,
    transposition: undefined,
    notation: undefined,
    defaults: undefined,
  };
}

function overlaid(earlier: Setting, stated: Setting): Draft<Setting> {
  return {
    definition: earlier.definition,
    meter: stated.meter ?? earlier.meter,
    meterSince: stated.meter ? stated.meterSince : earlier.meterSince,
    key: stated.key ?? earlier.key,
    clef: stated.clef ?? earlier.clef,
    transposition: stated.transposition ?? earlier.transposition,
    notation: stated.notation ?? earlier.notation,
    defaults: stated.defaults ?? earlier.defaults,
  };
}

export function defaultOf({ defaults }: Setting, layer: string, name: string): string | undefined {
  return defaults && (defaults.get(`${layer} ${name}`) ?? defaults.get(name));
}

function addDefaults(element: Element, prefix: string, defaults: [string, string][]): void {
  for (let i = 0; i < DEFAULTS.length; i++) {
    const { name, id } = DEFAULTS[i] as Default;
    const value = valueAt(element, id);
    if (value !== undefined) defaults.push([prefix + name, value]);
  }
}

/** The octaves in `@dis` and `@dis.place`, negative below. */
export function displacementOf(element: Element, prefix = ''): number {
  const octaves = Math.floor((integerOf(element, `${prefix}dis`) ?? 0) / 7);
  return attribute(element, `${prefix}dis.place`) === 'below' ? 0 - octaves : octaves;
}

function readClef(element: Element, names: ClefNames): Clef | undefined {
  const shape = valueAt(element, names.shape);
  if (shape === undefined) return undefined;
  const line = integerIn(valueAt(element, names.line));
  const isDisplaced = valueAt(element, names.dis) !== undefined;
  return { element, shape, line, octaves: isDisplaced ? displacementOf(element, names.prefix) : 0 };
}

function readTransposition(element: Element): Transposition | undefined {
  const semitones = integerIn(valueAt(element, SEMITONES));
  if (semitones === undefined) return undefined;
  // Exporters often leave the octaves out of `@trans.diat`.
  const nearest = Math.round((semitones * 7) / 12);
  const stated = integerOf(element, 'trans.diat') ?? nearest;
  return { semitones, steps: stated + 7 * Math.round((nearest - stated) / 7) };
}
