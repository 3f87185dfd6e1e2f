/**
 * Modules that are imported at once, but that most runs never use, by what they are needed for. Each
 * group is left out of a command's first part, and loaded when one of its exports is first used.
 *
 * While the first part is being loaded it may hold on to their functions, but must not call those or
 * read another export.
 */
export const SELDOM_USED: readonly (readonly string[])[] = [
  // The built-in profile.
  ['src/odd/core/files.ts'],
  // XML that the scanner declines, or that is put together from several files.
  ['src/xml/parse/parser.ts'],
  ['src/xml/builder.ts'],
  ['src/xml/includer.ts'],
  ['src/xml/xpointer.ts'],
  ['src/xml/catalog.ts'],
  // Unicode's blocks, by name.
  ['src/xml/regex/blocks.ts'],
  // A grammar in the compact syntax.
  ['src/relaxng/compact/read.ts'],
  // What to say where a document breaks its grammar.
  [
    'src/relaxng/expectations.ts',
    'src/relaxng/match/allowed-values.ts',
    'src/relaxng/match/speller.ts',
    'src/relaxng/report/counterparts.ts',
    'src/relaxng/report/reporters.ts',
    'src/relaxng/report/values.ts',
    'src/mei/upgrade/successors.ts',
  ],
  // XPath's functions beyond those on strings, numbers, nodes and sequences.
  [
    'src/xpath/functions/arrays.ts',
    'src/xpath/functions/dates.ts',
    'src/xpath/functions/documents.ts',
    'src/xpath/functions/higher-order.ts',
    'src/xpath/functions/instructions.ts',
    'src/xpath/functions/maps.ts',
    'src/xpath/functions/qnames.ts',
    'src/xpath/functions/format/integer.ts',
    'src/xpath/functions/format/number.ts',
  ],
  // XPath's decimals and large integers, its dates and its durations.
  ['src/xpath/values/decimals.ts', 'src/xpath/values/durations.ts', 'src/xpath/values/moments.ts'],
  // Scores that are long enough for the sieve.
  [
    'src/mei/checks/sieve/kernel.ts',
    'src/mei/checks/sieve/staves.ts',
    'src/mei/checks/sieve/vocabulary.ts',
    'src/mei/checks/sieve/windows.ts',
  ],
  // Notations other than the common one.
  [
    'src/mei/checks/custodes.ts',
    'src/mei/checks/mensural.ts',
    'src/mei/checks/neumes.ts',
    'src/mei/checks/tablature.ts',
    'src/mei/checks/untimed.ts',
  ],
  // Editions: images and variants.
  ['src/mei/checks/facsimile.ts', 'src/mei/checks/apparatus.ts'],
  // What to run after a long report.
  ['src/cli/advice.ts'],
  // Links between files.
  ['src/project/links/rules.ts'],
];

/** Modules that are each loaded by an `import()`, but never one without the other. They share a part. */
export const USED_TOGETHER: readonly (readonly string[])[] = [
  ['src/cli/program.ts', 'src/cli/commands/validate.ts'],
];
