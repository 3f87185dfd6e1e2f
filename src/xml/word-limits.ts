/* The scanner's kernel keeps to these too, so this file is both TypeScript and AssemblyScript. */

/** V8 copies a substring of this length, where a longer one would keep its whole document alive. */
export const LONGEST_WORD = 12;
export const MOST_WORDS = 0x8000;
