import type { CodeDescription } from '../diagnostics/diagnostic.js';

export const RULES_CODES = [
  {
    source: 'rules',
    code: 'assertion',
    meaning:
      'A condition that the schema\'s Schematron rules require does not hold here. The message is the schema\'s own, and "rule" in the JSON report names the constraint.',
    cure: 'Do what the message asks. To change the severity of one constraint, name it in rastrum.config.json, as in "rules/check_startidTarget".',
  },
  {
    source: 'rules',
    code: 'report',
    meaning:
      "The schema's Schematron rules watch for something that is found here. The message is the schema's own.",
    cure: 'Do what the message asks.',
  },
  {
    source: 'rules',
    code: 'rule-uncompilable',
    meaning:
      'An expression in the schema has a syntax error or an unknown name, so its rule did not run. The other rules did.',
    cure: 'Mend the expression in the schema or the ODD.',
    wrong: '<sch:assert test="lenght(@n) > 0"/>',
    right: '<sch:assert test="string-length(@n) > 0"/>',
  },
  {
    source: 'rules',
    code: 'rule-failed',
    meaning:
      'A rule met a value that it cannot work with, so it neither passed nor failed here. The other rules ran.',
    cure: 'Correct the value if it is wrong. If it is allowed, make the rule expect it.',
    wrong: '<sch:assert test="@n > 0"/>',
    right: '<sch:assert test="not(number(@n) &lt;= 0)"/>',
  },
  {
    source: 'rules',
    code: 'schematron-invalid',
    meaning: 'The structure of a Schematron schema is broken, so none of it can be used.',
    cure: 'Mend the marked place in the schema.',
  },
] as const satisfies readonly CodeDescription[];
