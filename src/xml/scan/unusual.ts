import { decline } from '../declined.js';
import { isCharacter } from '../parse/characters.js';
import { expandPredefined, isPredefinedAt } from '../parse/entities.js';
import { withLineFeeds } from '../table.js';

/* What the byte scanner meets seldom, and so handles as strings. */

/** Text as it is written, with its line ends and references replaced. */
export function textValue(written: string): string {
  if (written.includes(']]>')) decline();
  return withoutReferences(withLineFeeds(written));
}

/** XML 1.0, 3.3.3. */
export function attributeValue(written: string): string {
  return withoutReferences(written.replace(/\r\n|[\t\n\r]/g, ' '));
}

function withoutReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&[^&;]*;?/g, (reference) => {
    if (isPredefinedAt(reference, 0)) return expandPredefined(reference);
    const [, hexadecimal, decimal] = /^&#(?:x([0-9a-fA-F]+)|([0-9]+));$/.exec(reference) ?? [];
    const code = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
    return isCharacter(code) ? String.fromCodePoint(code) : decline();
  });
}
