import { normalizeSpace } from '../xml/navigate.js';
import { XPathError } from '../xpath/error.js';
import { Tokens, unquote } from '../xpath/syntax/tokens.js';
import type { Assertion, Let, Pattern, Rule, Rules } from './rule-set.js';

/** One assertion, with all that decides where it fires and what it then says. */
interface Check {
  readonly context: string;
  readonly kind: Assertion['kind'];
  readonly test: string;
  readonly role: string;
  /** Expressions stand in braces. */
  readonly message: string;
  /** The variables, functions and keys that it depends on, with their definitions. */
  readonly uses: string;
  /** The phases in which it runs. */
  readonly phases: string;
}

export type RuleDifference =
  | { readonly change: 'added'; readonly after: Check }
  | { readonly change: 'removed'; readonly before: Check }
  | {
      readonly change: 'changed';
      readonly before: Check;
      readonly after: Check;
      readonly fields: readonly Field[];
    };

type Field = keyof Check;

/** A check as it is written, and in a form that does not depend on prefixes, quotes or spacing. */
interface Entry {
  readonly written: Check;
  readonly meaning: Check;
}

const FIELDS: readonly Field[] = ['context', 'kind', 'test', 'role', 'message', 'uses', 'phases'];

/** What two checks must share to be one check, changed; the surest evidence first. */
const IDENTITIES: readonly (readonly Field[])[] = [
  FIELDS,
  ['context', 'kind', 'test'],
  ['context', 'message'],
  ['test', 'message'],
];

/** The checks that differ, whatever their ids and however they are grouped in patterns. */
export function compareRules(
  first: Rules | undefined,
  second: Rules | undefined,
): RuleDifference[] {
  const removed = new Set(first ? entriesOf(first) : []);
  const added = new Set(second ? entriesOf(second) : []);
  const changed: RuleDifference[] = [];
  for (const identity of IDENTITIES) {
    const unmatched = new Map([...added].map((entry) => [keyOf(entry, identity), entry]));
    for (const before of removed) {
      const key = keyOf(before, identity);
      const after = unmatched.get(key);
      if (!after) continue;
      unmatched.delete(key);
      removed.delete(before);
      added.delete(after);
      const fields = FIELDS.filter((field) => before.meaning[field] !== after.meaning[field]);
      if (fields.length === 0) continue;
      changed.push({ change: 'changed', before: before.written, after: after.written, fields });
    }
  }
  return [
    ...[...added].map(({ written }) => ({ change: 'added' as const, after: written })),
    ...[...removed].map(({ written }) => ({ change: 'removed' as const, before: written })),
    ...changed,
  ];
}

function keyOf({ meaning }: Entry, fields: readonly Field[]): string {
  return JSON.stringify(fields.map((field) => meaning[field]));
}

/** To make one check twice is no different from making it once. */
function entriesOf(rules: Rules): Entry[] {
  const canonical = (expression: string): string => tokensOf(expression, rules).join(' ');
  const entries = rules.patterns.flatMap((pattern) =>
    pattern.rules.flatMap((rule) =>
      rule.assertions.map((assertion) => ({
        written: checkOf({ rules, pattern, rule, assertion }, normalizeSpace),
        meaning: checkOf({ rules, pattern, rule, assertion }, canonical),
      })),
    ),
  );
  return [...new Map(entries.map((entry) => [keyOf(entry, FIELDS), entry])).values()];
}

interface Site {
  readonly rules: Rules;
  readonly pattern: Pattern;
  readonly rule: Rule;
  readonly assertion: Assertion;
}

function checkOf(site: Site, spell: (expression: string) => string): Check {
  const { rules, pattern, rule, assertion } = site;
  const { kind, test, role, annexes = [] } = assertion;
  const parts = [assertion, ...annexes].flatMap(({ message }) => [...message, ' ']);
  const message = parts.map((part) =>
    typeof part === 'string' ? part : `{${spell(part.select)}}`,
  );
  const selects = parts.flatMap((part) => (typeof part === 'string' ? [] : part.select));
  const phases = rules.phases.filter(({ active }) => active.includes(pattern.id ?? ''));
  return {
    context: spell(rule.context) + (pattern.documents ? ` in ${spell(pattern.documents)}` : ''),
    kind,
    test: spell(test),
    role: role?.trim() || 'error',
    message: normalizeSpace(message.join('')),
    uses: definitionsUsed([rule.context, test, ...selects], site)
      .map(({ name, value }) => `${spell(name)} := ${spell(value)}`)
      .sort()
      .join('; '),
    phases: phases
      .map(({ id }) => (id === rules.defaultPhase ? `${id} (default)` : id))
      .sort()
      .join(', '),
  };
}

/** Each is named by the text with which an expression refers to it. */
function definitionsUsed(expressions: readonly string[], { rules, pattern, rule }: Site): Let[] {
  const variables = [rules, ...rules.phases, pattern, rule].flatMap((scope) => scope.variables);
  const definitions = [
    ...variables.map(({ name, value }) => ({ name: `$${name}`, value })),
    ...rules.functions,
    ...rules.keys.map(({ name, match, use }) => ({
      name: `'${name}'`,
      value: `(${match})/(${use})`,
    })),
  ];
  const spaced = (expression: string): string => ` ${tokensOf(expression, rules).join(' ')} `;
  const used = new Set<Let>();
  const visit = (expression: string): void => {
    const text = spaced(expression);
    for (const definition of definitions) {
      if (used.has(definition) || !text.includes(spaced(definition.name))) continue;
      used.add(definition);
      visit(definition.value);
    }
  };
  expressions.forEach(visit);
  return [...used];
}

/** What is no XPath stays one token. */
function tokensOf(expression: string, { namespaces }: Rules): string[] {
  const expand = (prefixed: string, prefix: string): string =>
    Object.hasOwn(namespaces, prefix) ? `Q{${namespaces[prefix]}}` : prefixed;
  try {
    const tokens = new Tokens(expression);
    const texts: string[] = [];
    for (let token = tokens.next(); token.kind !== 'end'; token = tokens.next()) {
      if (token.kind === 'string') texts.push(JSON.stringify(unquote(token.text)));
      else texts.push(token.text.replace(/^([^:{]+):/, expand));
    }
    return texts;
  } catch (error) {
    if (error instanceof XPathError) return [normalizeSpace(expression)];
    throw error;
  }
}
