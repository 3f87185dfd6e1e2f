import { list } from '../../diagnostics/wording.js';
import { attribute } from '../../xml/navigate.js';
import { listsStaves } from '../time/definitions.js';
import type { InForce, Measure, Staff } from '../time/model.js';
import type { Scene } from './fault.js';
import { measureName } from './wording.js';

/** A staff that is undefined is so in every measure, and is reported in the first. */
export function checkStaves({ movement, report, whole }: Scene): void {
  const said = new Set<string>();
  let lastRegular: Measure | undefined;
  for (const measure of whole ? movement.measures : []) {
    if (!measure.barred && measure.inForce.staves.size === 0) continue;
    if (lastRegular && hasSameStaves(measure, lastRegular)) continue;
    lastRegular = measure;
    const seen = new Set<string>();
    for (const { element, n, setting } of measure.staves) {
      if (attribute(element, 'n') === undefined) continue;
      if (seen.has(n) && measure.barred) {
        const message = `${measureName(measure)} has staff ${n} twice; renumber one, or make it a layer of the other`;
        report({ code: 'staff-duplicate', element, attribute: 'n', message });
      }
      seen.add(n);
      if (setting.definition || said.has(n) || !listsStaves(measure.inForce)) continue;
      said.add(n);
      const message = `staff ${n} in ${measureName(measure)} has no <staffDef>; ${definedStaves(measure.inForce)}`;
      report({ code: 'staff-undefined', element, attribute: 'n', message });
    }
  }
}

function hasSameStaves({ staves }: Measure, other: Measure): boolean {
  if (staves.length !== other.staves.length) return false;
  for (let i = 0; i < staves.length; i++) {
    if ((staves[i] as Staff).n !== (other.staves[i] as Staff).n) return false;
  }
  return true;
}

export function definedStaves({ staves }: InForce): string {
  if (staves.size > 12) return `the score defines ${staves.size} others`;
  return `the score defines ${staves.size === 1 ? 'only staff' : 'staves'} ${list([...staves.keys()], 'and')}`;
}
