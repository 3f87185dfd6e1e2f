/**
 * JSON or JavaScript with every other character escaped. It then needs no decoding when it is read,
 * and takes half the memory that one wide character would make it take.
 */
export function inAscii(code: string): string {
  return code.replace(
    /[\x80-\uFFFF]/g,
    (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
