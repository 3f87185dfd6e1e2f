import { byPosition, type Diagnostic, type Fix, fix } from '../diagnostics/diagnostic.js';
import { chosenFix, joinFixes, outlineOf } from '../diagnostics/fix.js';
import { groupBy } from '../maps/remember.js';
import { attributeNode } from '../xml/navigate.js';
import { diagnoseNode, markOf, pathOf, valueSpan } from '../xml/place.js';
import type { Attribute, Document } from '../xml/tree.js';
import { escapeAttribute } from '../xml/write.js';
import type { Fault } from './checks/fault.js';
import { checkMarkup } from './checks/markup.js';
import { irregularPassages } from './checks/passages.js';
import { checkPointers } from './checks/pointers.js';
import { checkTuplets } from './checks/tuplets.js';
import { checkWitnesses } from './checks/witnesses.js';
import { timeScore } from './time/score.js';

const MOST_OF_A_KIN = 10;

/**
 * The musical mistakes in a document, as warnings in the order of the file. It needs no schema, and
 * takes any well-formed XML. What `reported` has said, from the grammar and the rules, is left out;
 * if such a finding lacks a fix that is known here, it is put in `cures`.
 * The pointers that may lead to other files are put in `outward`, for the project to follow.
 * A house rule is checked if `severity` names it.
 * If `brief`, a finding that stands for many has no `instances`, and a fix tells only how safe it is.
 */
export function checkMusic(
  document: Document,
  options: {
    readonly severity?: Readonly<Record<string, string>>;
    readonly reported?: readonly Diagnostic[];
    readonly cures?: Map<Diagnostic, Fix>;
    readonly outward?: Attribute[];
    readonly brief?: boolean;
  } = {},
): Diagnostic[] {
  const score = timeScore(document);
  const faults = checkWitnesses(score);
  const report = (fault: Fault): void => {
    faults.push(fault);
  };
  checkTuplets(document, score.path, report);
  checkPointers(document, report, options.outward);
  checkMarkup(document, score.path, options.severity ?? {}, report);

  const said = groupBy(faults.length > 0 ? (options.reported ?? []) : [], ({ path }) => path);
  const fresh = faults.filter((fault) => {
    const earlier = said.size > 0 ? sayingTheSame(fault, said) : undefined;
    const cure = earlier && !chosenFix(earlier)?.safe ? fixOf(fault) : undefined;
    if (earlier && cure && (cure.safe || !earlier.fixes)) options.cures?.set(earlier, cure);
    return !earlier;
  });
  return folded(fresh)
    .map(options.brief ? inBrief : inFull)
    .sort(byPosition);
}

/** A fault that may stand for a whole family. */
type Folded = Fault & { readonly family?: readonly Fault[] };

/** An exporter's bug can put one mistake in every measure, where it would bury all the others. */
function folded(faults: readonly Fault[]): Folded[] {
  const passages = irregularPassages(faults);
  const inPassages = new Set(passages.flatMap((passage) => passage.faults));
  const families = groupBy(
    faults.filter((fault) => !inPassages.has(fault)),
    (fault) => (fault.kin === undefined ? fault : `${fault.code} ${fault.kin}`),
  );
  return [
    ...passages.map(({ faults: family, summary }) => asOne(family, summary)),
    ...[...families.values()].flatMap((family) =>
      family.length > MOST_OF_A_KIN
        ? asOne(family, `and likewise in ${family.length - 1} more places`)
        : family,
    ),
  ];
}

function asOne(family: readonly Fault[], summary: string): Folded {
  const first = family[0] as Fault;
  return { ...first, message: `${first.message} (${summary})`, family };
}

/** A fix edits the file of its finding, so kin in included files wait for a later run. */
function mendableIn(family: readonly Fault[]): Fault[] {
  const { source } = (family[0] as Fault).element;
  return family.filter(({ element, mend, cure }) => (mend || cure) && element.source === source);
}

/** A fix that is as safe as the one that would join theirs. Only `mend` can give a safe one. */
function safestFixOf(faults: readonly Fault[]): Fix | undefined {
  let guess: Fix | undefined;
  for (const fault of faults) {
    const found = guess && !fault.mend ? undefined : fixOf(fault);
    if (found?.safe) return found;
    guess ??= found;
  }
  return guess;
}

function fixOf({ element, attribute, cure, mend }: Fault): Fix | undefined {
  if (mend) return mend();
  const node = attribute === undefined ? undefined : attributeNode(element, attribute);
  if (!node || !cure) return undefined;
  return fix(`Change to "${cure}"`, valueSpan(node), escapeAttribute(cure));
}

/** A finding that is at the same attribute, or is at its element and names it. */
function sayingTheSame(
  { element, attribute }: Fault,
  said: ReadonlyMap<string | undefined, readonly Diagnostic[]>,
): Diagnostic | undefined {
  if (attribute === undefined) return undefined;
  const path = pathOf(element);
  const namesIt = ({ message }: Diagnostic): boolean =>
    message.match(/@[\w.]*\w/g)?.some((name) => name === `@${attribute}`) ?? false;
  return said.get(`${path}/@${attribute}`)?.[0] ?? said.get(path)?.find(namesIt);
}

function inFull(fault: Folded): Diagnostic {
  const { family } = fault;
  if (!family) return toDiagnostic(fault, fixOf(fault));
  const joined = joinFixes(mendableIn(family).flatMap((one) => fixOf(one) ?? []));
  const instances = family.map((one) => toDiagnostic(one, undefined));
  return { ...toDiagnostic(fault, joined), instances };
}

function inBrief(fault: Folded): Diagnostic {
  const { family } = fault;
  const cure = family ? safestFixOf(mendableIn(family)) : fixOf(fault);
  return toDiagnostic(fault, cure && outlineOf(cure));
}

function toDiagnostic(fault: Fault, cure: Fix | undefined): Diagnostic {
  const { code, element, attribute, message } = fault;
  const node = attribute === undefined ? undefined : attributeNode(element, attribute);
  const span = node ? valueSpan(node) : markOf(element);
  const fixes = cure && [cure];
  const finding = { source: 'music', severity: 'warning', code, message, fixes } as const;
  return diagnoseNode(node ?? element, finding, span);
}
