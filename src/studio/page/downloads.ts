import { strToU8, zipSync } from 'fflate';
import { create } from './dom.js';
import type { Tab } from './drafts.js';

export interface Format {
  /** An output of `convert` or of `build`, or `text` for the draft as it stands. */
  readonly to: string;
  readonly label: string;
  readonly extension: string;
}

const format = (to: string, label: string, extension: string): Format => ({ to, label, extension });
const AS_IT_STANDS = format('text', 'This text', '');

const MUSIC = [
  AS_IT_STANDS,
  format('mei', 'MEI 5.1', '.mei'),
  format('mnx', 'MNX', '.mnx'),
  format('bach', 'bach', '.bach'),
  format('bach-json', 'bach.json', '.json'),
  format('bach-json-v2', 'bach.json v2', '.json'),
  format('bach-json-v0', 'bach.json v0', '.json'),
  format('midi', 'MIDI', '.mid'),
  format('svg', 'SVG', '.svg'),
];

export const FORMATS: Readonly<Record<Tab, readonly Format[]>> = {
  score: MUSIC,
  track: MUSIC,
  odd: [
    AS_IT_STANDS,
    format('rng', 'RELAX NG', '.rng'),
    format('rnc', 'RELAX NG, compact', '.rnc'),
    format('sch', 'Schematron', '.sch'),
    format('xsd', 'XML Schema', '.xsd'),
    format('odd', 'Compiled ODD', '.odd'),
    format('types', 'TypeScript types', '.d.ts'),
  ],
};

/** Several files, such as the pages of a score, go as one archive. */
export function download(
  stem: string,
  files: readonly (readonly [name: string, content: string | Uint8Array])[],
): void {
  const bytes = files.map(
    ([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content] as const,
  );
  const [name, content] =
    bytes.length === 1 && bytes[0] ? bytes[0] : [`${stem}.zip`, zipSync(Object.fromEntries(bytes))];
  const href = URL.createObjectURL(new Blob([content as Uint8Array<ArrayBuffer>]));
  create('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A draft is saved as UTF-8, whatever it was read from, and must not go on saying otherwise. */
export function declaredAsUtf8(text: string): string {
  return text.replace(/^(<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');
}
