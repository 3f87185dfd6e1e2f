import { expect } from 'vitest';
import { compileBach } from '../../src/bach.js';

/** `A`, `B` and so on stand for elements, so that a case shows only its structure. */
export const expand = (text: string) =>
  text.replace(/(?<![\w'":@#])([A-H])(?![\w('#])/g, "Note('$1')");

export function compiled(text: string, options = {}) {
  const { json, diagnostics } = compileBach(expand(text), options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return json;
}

/** Such as "0:A+B/0.5 0.5:C/0.25 |0.75": each item's onset, values and duration, then the length. */
export function timelineOf({ beats, elements, units, metrics }) {
  const whole = (steps: number) => Number((steps * units.beat.step).toFixed(4));
  const valueFor = (id: string) => elements[id.split('.')[0]][id.split('.')[1]].value || '_';
  const items = beats.flatMap(({ index, items }) =>
    items
      .map(
        (item) =>
          `${whole(index)}:${item.elements.map(valueFor).sort().join('+')}/${whole(item.duration)}`,
      )
      .sort(),
  );
  return [...items, `|${whole(metrics.total)}`].join(' ');
}

export const played = (text: string) => timelineOf(compiled(text));
