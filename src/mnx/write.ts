import type { Mnx } from './model.js';

const WIDTH = 100;

/** JSON for people to read: whatever fits on a line stands on one. */
export function writeMnx(mnx: Mnx): string {
  return `${laidOut(mnx, '', 0)}\n`;
}

function laidOut(value: unknown, indent: string, taken: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const line = onOneLine(value, WIDTH - indent.length - taken - 1);
  if (line !== undefined) return line;
  const inner = `${indent}  `;
  const members = membersOf(value).map(
    ([label, member]) => inner + label + laidOut(member, inner, label.length),
  );
  return bracketed(value, members.length > 0 ? `\n${members.join(',\n')}\n${indent}` : '');
}

/** Gives up as soon as the room is spent, so that laying out stays linear. */
function onOneLine(value: unknown, room: number): string | undefined {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (room < 2 || (Array.isArray(value) && value.length > room)) return undefined;
  let text = '';
  for (const [label, member] of membersOf(value)) {
    text += `${text && ', '}${label}`;
    const written = onOneLine(member, room - text.length - 2);
    if (written === undefined) return undefined;
    text += written;
    if (text.length + 2 > room) return undefined;
  }
  return bracketed(value, text);
}

function membersOf(value: object): [label: string, member: unknown][] {
  if (Array.isArray(value)) return value.map((member) => ['', member]);
  const given = Object.entries(value).filter(([, member]) => member !== undefined);
  return given.map(([key, member]) => [`${JSON.stringify(key)}: `, member]);
}

function bracketed(value: object, text: string): string {
  return Array.isArray(value) ? `[${text}]` : `{${text}}`;
}
