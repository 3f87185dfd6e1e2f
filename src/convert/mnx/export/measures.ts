import { integerIn } from '../../../mei/elements.js';
import type { Layer, Staff } from '../../../mei/time/model.js';
import type * as M from '../../../mnx/model.js';
import { attribute } from '../../../xml/navigate.js';
import { voiceName } from '../vocabulary.js';
import { barsIn, type Column } from './columns.js';
import type { Export } from './context.js';
import { type Events, fermataAttribute, staffPositionOf } from './events.js';
import type { Parts, Stave } from './parts.js';
import { contentOf, remaindersOf } from './sequences.js';
import { Clefs } from './signs.js';

/** Fills every part's measures with its sequences and clefs, and gives the sequence of each layer. */
export function writePartMeasures(
  columns: readonly Column[],
  parts: Parts,
  events: Events,
  context: Export,
): Map<Layer, M.Sequence> {
  const sequences = new Map<Layer, M.Sequence>();
  const written: [Staff, Stave, M.PartMeasure][] = [];
  for (const { index, measures, continued } of columns) {
    for (const part of parts.all) part.measures.push({ clefs: undefined, sequences: [] });
    for (const staff of measures.flatMap(({ staves }) => staves)) {
      const stave = parts.staveOf(staff.measure.movement, staff.n) as Stave;
      const measure = stave.part.measures[index] as M.PartMeasure;
      const goesOn = continued.has(staff.measure);
      context.ledger.keep(staff.element, 'n', 'def', 'metcon');
      if (!goesOn) written.push([staff, stave, measure]);
      for (const layer of staff.layers) {
        context.ledger.keep(layer.element, 'n', 'metcon');
        if (goesOn && layer.events[0]?.kind !== 'multiRest') continue;
        const music = musicOf(layer, stave, events, context);
        if (!music) continue;
        const voice = voiceOf(layer, stave, measure, context);
        const sequence = { staff: stave.part.staves && stave.staff, voice, ...music };
        measure.sequences.push(sequence);
        sequences.set(layer, sequence);
        for (const content of remaindersOf(layer, stave, events)) {
          measure.sequences.push({ staff: sequence.staff, content });
        }
      }
    }
  }
  // Only now is it known which parts are percussion, and need no clef.
  const clefs = new Clefs(context);
  for (const [staff, stave, measure] of written) {
    const changes = clefs.changesIn(staff, stave);
    if (changes.length > 0) measure.clefs = [...(measure.clefs ?? []), ...changes];
  }
  return sequences;
}

function musicOf(
  layer: Layer,
  stave: Stave,
  events: Events,
  context: Export,
): Pick<M.Sequence, 'content' | 'fullMeasure'> | undefined {
  const [first, second] = layer.events;
  if (first && !second && /^(mRest|multiRest|mSpace)$/.test(first.kind)) {
    const { element, kind } = first;
    const isWrittenOut = integerIn(attribute(element, 'num')) === barsIn(layer.staff.measure);
    context.ledger.keep(element, 'dur', 'dots', ...(isWrittenOut ? ['num'] : []));
    if (kind === 'mSpace') return undefined;
    const fermata = fermataAttribute(element, context);
    return {
      fullMeasure: { staffPosition: staffPositionOf(element, context), fermata },
      content: [],
    };
  }
  const content = contentOf(layer, stave, events, context);
  return content.length > 0 ? { content } : undefined;
}

/** The layer's label, or where a part has several voices, a name from its number. */
function voiceOf(
  layer: Layer,
  stave: Stave,
  { sequences }: M.PartMeasure,
  { ledger }: Export,
): string | undefined {
  const isFree = (name: string | undefined): boolean =>
    !sequences.some(({ voice }) => voice === name);
  const label = attribute(layer.element, 'label');
  if (label && isFree(label)) return ledger.take(layer.element, 'label');
  const name = voiceName(stave.part.staves && stave.staff, layer.n);
  return stave.voices.named && isFree(name) ? name : undefined;
}
