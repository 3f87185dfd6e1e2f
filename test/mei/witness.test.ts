import { expect, it } from 'vitest';
import { resolveWitness } from '../../src/mei/witness.js';
import { writeFragment } from '../../src/xml/write.js';
import { mei, parse } from './scores.js';

const APP =
  '<app><lem source="#A"><note xml:id="a"/></lem><rdgGrp><rdg source="#B"><rest/></rdg></rdgGrp></app>';

it.each([
  ['A', APP, '<note xml:id="a"/>'],
  ['#B', APP, '<rest/>'],
  ['C', `<source xml:id="C"/>${APP}`, '<source xml:id="C"/><note xml:id="a"/>'],
  ['B', `${APP}<slur startid="#a"/><dir/>`, '<rest/><dir/>'],
  ['B', `${APP}<app><rdg source="#A"><dir/></rdg></app>`, '<rest/>'],
  ['B', `<app><rdg source="#A #B">${APP}</rdg></app>`, '<rest/>'],
  ['B', `${APP}<choice><sic/><corr/></choice>`, '<rest/><choice><sic/><corr/></choice>'],
])('resolves to witness %s in %s', (witness, content, expected) => {
  expect(writeFragment(resolveWitness(parse(mei(content)), witness))).toBe(mei(expected));
});

it('lists the witnesses when asked for another', () => {
  expect(() => resolveWitness(parse(mei(APP)), 'b')).toThrow(
    'test.mei has no witness "b"; its witnesses are A and B; did you mean "B"?',
  );
});
