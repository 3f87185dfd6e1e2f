import { integerOf, meiName } from '../../../mei/elements.js';
import type { Key } from '../../../mei/key.js';
import type { Clef, Setting, Staff } from '../../../mei/time/model.js';
import type * as M from '../../../mnx/model.js';
import { ZERO } from '../../../time/fraction.js';
import { attribute } from '../../../xml/navigate.js';
import type { Element } from '../../../xml/tree.js';
import { fifthsOf } from '../vocabulary.js';
import type { Column } from './columns.js';
import { type Export, positionOf } from './context.js';
import type { Stave } from './parts.js';

const words = (text: string): string[] => text.split(' ');
const SIGNS =
  'keysig key.sig meter.count meter.unit meter.sym clef.shape clef.line clef.dis clef.dis.place dur.default oct.default';

/** The attributes that are in a staff's `Setting`, and so reach MNX through it. */
const SETTINGS: Readonly<Record<string, readonly string[]>> = {
  scoreDef: words(SIGNS),
  staffGrp: [],
  staffDef: words(`n trans.diat trans.semi ${SIGNS}`),
  clef: words('shape line dis dis.place'),
  keySig: ['sig'],
  meterSig: words('count unit sym'),
  meterSigGrp: ['func'],
};

/** Enters a definition or a sign in the ledger. Where MNX cannot follow one, its writer says so. */
export function keepSetting(element: Element, context: Export): void {
  const name = meiName(element);
  if (!Object.hasOwn(SETTINGS, name)) return;
  context.ledger.keep(element, ...(SETTINGS[name] as string[]));
  if (integerOf(element, 'lines') === 5) context.ledger.keep(element, 'lines');
  for (const child of context.score.path.children(element)) keepSetting(child, context);
}

/** MNX has one key, at concert pitch, and derives that of an instrument that transposes. */
export function writeKeys(columns: readonly Column[], { losses }: Export): void {
  const reported = new Set<Key>();
  let current: Key | undefined;
  let fifths = 0;
  for (const { measures, global } of columns) {
    const settings = measures.flatMap(({ staves }) => staves.map(({ setting }) => setting));
    const pitched = settings.filter(({ clef }) => clef?.shape !== 'perc');
    const leading =
      pitched.find((one) => !one.transposition) ?? pitched[0] ?? measures[0]?.inForce.score;
    const concert = (leading && concertFifths(leading)) ?? 0;
    if (concert !== fifths || (leading?.key && leading.key !== current))
      global.key = { fifths: concert };
    current = leading?.key;
    fifths = concert;
    for (const setting of pitched) {
      const { key } = setting;
      if (!key || concertFifths(setting) === concert || reported.has(key)) continue;
      reported.add(key);
      const what =
        key.fifths === undefined
          ? 'a key signature off the circle of fifths'
          : "a staff's own key signature";
      losses.lose(key.element, `${what} is left out of MNX; the pitches are kept`);
    }
  }
}

function concertFifths({ key, transposition }: Setting): number | undefined {
  const written = key ? key.fifths : 0;
  if (written === undefined || !transposition) return written;
  const concert = written + fifthsOf(transposition);
  return Math.abs(concert) > 7 ? concert - 12 * Math.round(concert / 12) : concert;
}

/** Follows the clefs of every staff, and gives them where they change. */
export class Clefs {
  readonly #current = new Map<Stave, Clef | undefined>();

  constructor(private readonly context: Export) {}

  changesIn(staff: Staff, stave: Stave): M.PlacedClef[] {
    const { context } = this;
    const placed = new Map<string, M.PlacedClef>();
    const place = (written: Clef | undefined, position: M.Position): void => {
      this.#current.set(stave, written);
      const clef = written && this.#clefOf(written, stave);
      const atStart = position.fraction[0] === 0 && position.graceIndex === undefined;
      const number = stave.part.staves ? stave.staff : undefined;
      if (clef)
        placed.set(JSON.stringify(position), {
          clef,
          position: atStart ? undefined : position,
          staff: number,
        });
    };
    // A definition inside the staff is in its setting, but so is a sign that opens its first layer.
    const opening = staff.setting.clef;
    if (!sameClef(opening, this.#current.get(stave))) place(opening, positionOf(ZERO));
    for (const { changes, events, length } of staff.layers) {
      for (const { element, before, setting } of changes) {
        const offset = events[before]?.onset ?? length;
        if (!offset) continue;
        keepSetting(element, context);
        if (meiName(element).startsWith('clef'))
          place(setting.clef, positionOf(offset, events[before]));
        else if (before > 0) {
          context.losses.approximate(
            element,
            'a key or meter that changes within a measure changes at the next in MNX',
          );
        }
      }
    }
    return [...placed.values()];
  }

  #clefOf({ element, shape, line, octaves }: Clef, { part }: Stave): M.Clef | undefined {
    const { ledger, losses } = this.context;
    const sign = shape === 'GG' ? 'G' : shape;
    if (sign !== 'G' && sign !== 'F' && sign !== 'C') {
      if (shape !== 'perc' || !part.kit)
        losses.lose(element, 'a clef other than G, F or C is left out of MNX');
      return undefined;
    }
    const staffPosition = 2 * ((line ?? { G: 2, F: 4, C: 3 }[sign]) - 3);
    const octave = Math.max(-3, Math.min(3, shape === 'GG' ? octaves - 1 : octaves));
    const glyph = meiName(element) === 'clef' ? attribute(element, 'glyph.name') : undefined;
    if (glyph) ledger.keep(element, 'glyph.name', 'glyph.auth');
    return { sign, staffPosition, octave: octave || undefined, glyph };
  }
}

function sameClef(a: Clef | undefined, b: Clef | undefined): boolean {
  return a?.shape === b?.shape && a?.line === b?.line && a?.octaves === b?.octaves;
}
