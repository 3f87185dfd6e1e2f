import { groupBy } from '../../maps/remember.js';
import { countWhile } from '../../maps/sorted.js';
import { MEI } from '../../xml/namespaces.js';
import { ancestorElement, attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { contains, meiElements, numberIn, targetOf } from '../elements.js';

/** What was last said of the staff that an element is on. */
export type StaffFacts<Fact> = (element: Element) => Fact | undefined;

/**
 * Follows one thing that a `staffDef` may state, such as its lines or its tuning. There are no facts
 * if no definition states it.
 */
export function staffFacts<Fact>(
  document: Document,
  read: (definition: Element) => Fact | undefined,
): StaffFacts<Fact> | undefined {
  const definitions = meiElements(document, 'staffDef');
  const statements = definitions.flatMap((definition) => {
    const fact = read(definition);
    return fact === undefined ? [] : [{ definition, fact }];
  });
  if (statements.length === 0) return undefined;
  const byStaff = groupBy(
    statements,
    ({ definition }) => numberIn(attribute(definition, 'n')) ?? staffNumberOf(definition),
  );
  // Chant often has one definition, and a staff for each line of the page, numbered or not.
  const isShared = definitions.length === 1;
  return (element) => {
    const stated = isShared ? statements : (byStaff.get(staffNumberOf(element)) ?? []);
    const before = countWhile(
      stated.length,
      (i) => (stated[i]?.definition.order ?? 0) < element.order,
    );
    const last = stated[before - 1];
    return last && holdsAt(last.definition, element) ? last.fact : undefined;
  };
}

export function staffNumberOf(element: Element): string | undefined {
  const staff = ancestorElement(element, MEI, 'staff');
  const definition = staff && targetOf(staff.document, attribute(staff, 'def'));
  return staff && numberIn(attribute(staff, 'n') ?? (definition && attribute(definition, 'n')));
}

/** A definition holds no further than its score or part, and one in a reading only there. */
function holdsAt(definition: Element, element: Element): boolean {
  return ['score', 'part', 'rdg', 'lem'].every((name) => {
    const scope = ancestorElement(definition, MEI, name);
    return !scope || contains(scope, element);
  });
}
