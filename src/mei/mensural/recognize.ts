import { attribute } from '../../xml/navigate.js';
import type { Layer, Movement } from '../time/model.js';
import { isMensuralValue } from './mensuration.js';

/** Whether a movement begins or ends in mensural notation. It takes no time to tell. */
export function isMensural({ measures }: Movement): boolean {
  return [measures[0], measures.at(-1)].some((measure) =>
    measure?.staves.some(({ layers }) => layers.some(isMensuralLayer)),
  );
}

/** Files from before `@notationtype` show it only by their values, and by having no meter. */
export function isMensuralLayer({ staff, events, length }: Layer): boolean {
  const { notation } = staff.setting;
  if (notation !== undefined) return notation.startsWith('mensural');
  if (length !== undefined || staff.barLength) return false;
  const values = events.flatMap(({ element }) => attribute(element, 'dur') ?? []);
  return values.some(isMensuralValue) && !values.some((dur) => /^\d+$/.test(dur));
}
