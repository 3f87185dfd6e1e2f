/*
 * RELAX NG and XML Schema 1.0 take their names from the second edition of XML 1.0, which is
 * stricter than the fifth: no name starts with a combining mark, and none holds a symbol. Its
 * appendix B derives the characters from their Unicode categories, and so does this.
 */

const START = '\\p{Ll}\\p{Lu}\\p{Lo}\\p{Lt}\\p{Nl}_\\u02BB-\\u02C1\\u0559\\u06E5\\u06E6\\u212E';
const REST = `${START}\\p{M}\\p{Lm}\\p{Nd}.\\-\\u00B7\\u0387`;
/** Compatibility characters, enclosing marks, and all that is outside the basic plane. */
const EXCLUDED =
  /[\u20DD-\u20E0\u00AA\u00B5\u00BA\u0132\u0133\u013F\u0140\u0149\u017F\uD800-\uFFFF]/;

let unicodeName: RegExp | undefined;

export function isSchemaNcName(text: string): boolean {
  if (/^[A-Za-z_][\w.-]*$/.test(text)) return true;
  if (!/[^ -~]/.test(text)) return false;
  unicodeName ??= new RegExp(`^[${START}][${REST}]*$`, 'u');
  return unicodeName.test(text) && !EXCLUDED.test(text);
}

export function isSchemaName(text: string): boolean {
  return isSchemaNcName(text.replaceAll(':', '_'));
}

export function isNameToken(text: string): boolean {
  return text !== '' && isSchemaName(`_${text}`);
}

export function isSchemaQName(text: string): boolean {
  const parts = text.split(':');
  return parts.length <= 2 && parts.every(isSchemaNcName);
}
