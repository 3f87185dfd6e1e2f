import { BACH_CODES } from '../bach/codes.js';
import { CONVERT_CODES } from '../convert/codes.js';
import type { CodeDescription } from '../diagnostics/diagnostic.js';
import { GUIDELINES_CODES } from '../guidelines/codes.js';
import { MUSIC_CODES } from '../mei/codes.js';
import { ODD_CODES } from '../odd/codes.js';
import { GRAMMAR_CODES } from '../relaxng/codes.js';
import { RULES_CODES } from '../schematron/codes.js';
import { VALIDATE_CODES } from '../validate/codes.js';
import { EXAMPLE_CODES } from '../validate/examples/codes.js';
import { XML_CODES } from '../xml/codes.js';

/** Every code that a diagnostic can have. */
export const CATALOG: readonly CodeDescription[] = [
  ...XML_CODES,
  ...GRAMMAR_CODES,
  ...RULES_CODES,
  ...MUSIC_CODES,
  ...VALIDATE_CODES,
  ...ODD_CODES,
  ...EXAMPLE_CODES,
  ...GUIDELINES_CODES,
  ...BACH_CODES,
  ...CONVERT_CODES,
];
