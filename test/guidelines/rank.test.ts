import { expect, it } from 'vitest';
import { searchIn } from '../../src/guidelines/client/rank.js';

const search = searchIn([
  { name: 'att.note.log', kind: 'Attribute class', href: 'a', text: 'Logical attributes.' },
  { name: 'footnote', kind: 'Element', href: 'f', text: 'After Fauré.' },
  { name: 'note', kind: 'Element', href: 'n', text: 'A sound.', attributes: 'dur dots oct' },
  { name: '@dur', kind: 'Attribute', href: 'd', text: 'How long a note is.' },
]);

it.each([
  ['note', ['note', 'att.note.log', 'footnote', '@dur']],
  ['<NOTE> sound', ['note']],
  ['dur', ['@dur']],
  ['note@d', ['note@dots', 'note@dur']],
  ['faure', ['footnote']],
  ['zither', []],
  [' ', []],
])('finds "%s"', (query, names) => {
  expect(search(query).map(({ name }) => name)).toEqual(names);
});
