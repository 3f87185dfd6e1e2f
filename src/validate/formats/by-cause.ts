import type { Severity } from '../../diagnostics/diagnostic.js';
import type { Mendable } from '../../diagnostics/fix.js';
import {
  type FormatOptions,
  formatDiagnostics,
  oneLine,
  type Paint,
  plain,
  printable,
  SEVERITY_STYLES,
} from '../../diagnostics/format.js';
import { count, list } from '../../diagnostics/wording.js';
import { REPORTABLE } from '../../project/reportable.js';
import { type Cause, causesOf } from '../causes.js';
import type { Report } from '../report.js';
import { type EndingOptions, formatEnding } from './text.js';

/** The commands that a report can recommend, as its reader would type them. */
export interface Commands {
  /** The command that made the report. */
  readonly validate: string;
  readonly fix: string;
  /** What accepts today's findings into a baseline. */
  readonly accept: string;
}

interface Step {
  readonly purpose: string;
  readonly command: string;
}

/* With these, and at most nine lines for a cause, no report has more than 150 lines. */
const MAIN_CAUSES = 10;
const GRAVEST_CAUSES = 7;
const MAIN_GAPS = 5;
const LISTED_CAUSES = 12;
const SHOWN_NOTES = 5;
const SHOWN_FILES = 2;
const LISTED_WIDTH = 90;

const NOUNS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  info: 'remark',
};

/** The report for more findings than anyone would read: each main cause once, and what to do next. */
export function formatByCause(
  report: Report,
  commands: Commands,
  options: FormatOptions & EndingOptions,
): string {
  const { paint = plain } = options;
  const causes = causesOf(report.files);
  const main = mainOf(causes);
  const lesser = causes
    .filter((cause) => !main.includes(cause))
    .sort((a, b) => Number(b.isGap) - Number(a.isGap) || bySize(a, b));
  const steps = stepsFor(causes, commands);
  return [
    `${paint('bold', describeCauses(causes))}\n${firstStep(causes, steps)}\n`,
    `To pass now, and mend these in time, run "${printable(commands.accept)}".\n\n`,
    ...main.map((cause, i) => formatCause(cause, i + 1, options)),
    formatLesser(lesser, paint),
    formatEnding(report, { ...options, mostNotes: SHOWN_NOTES }),
    `\n${paint('bold', 'Next:')}\n`,
    ...steps.map(
      ({ purpose, command }) => `  ${paint('dim', `# ${purpose}`)}\n  ${printable(command)}\n`,
    ),
  ].join('');
}

/** The gravest, and the largest of the rest: one slip made 10,000 times is never a lesser cause. */
function mainOf(causes: readonly Cause[]): Cause[] {
  const gaps = causes.filter(({ isGap }) => isGap).slice(0, MAIN_GAPS);
  const gravest = [...gaps, ...causes.filter(({ isGap }) => !isGap)].slice(0, GRAVEST_CAUSES);
  const rest = causes.filter((cause) => !gravest.includes(cause));
  const largest = rest.toSorted(bySize).slice(0, MAIN_CAUSES - gravest.length);
  return causes.filter((cause) => gravest.includes(cause) || largest.includes(cause));
}

function bySize(a: Cause, b: Cause): number {
  return b.findings.length - a.findings.length;
}

function describeCauses(causes: readonly Cause[]): string {
  const findings = causes.reduce((sum, cause) => sum + cause.findings.length, 0);
  return `${count(findings, 'finding has', 'findings have')} ${count(causes.length, 'cause')}.`;
}

function mendableIn(causes: readonly Cause[]): Mendable {
  const total = { safe: 0, guessed: 0 };
  for (const { mendable } of causes) {
    total.safe += mendable.safe;
    total.guessed += mendable.guessed;
  }
  return total;
}

function firstStep(causes: readonly Cause[], steps: readonly Step[]): string {
  const [first] = causes as [Cause];
  if (first.isGap) {
    return `Start with cause 1: it kept ${count(first.files.length, 'file')} from being checked in full.`;
  }
  const { safe } = mendableIn(causes);
  if (safe >= first.findings.length)
    return `Start with "${printable(steps[0]?.command ?? '')}", which mends ${safe}.`;
  const noun = NOUNS[first.example.severity];
  const total = causes
    .filter(({ example }) => example.severity === first.example.severity)
    .reduce((sum, { findings }) => sum + findings.length, 0);
  return `Start with cause 1, which accounts for ${first.findings.length} of ${count(total, noun)}.`;
}

function formatCause(cause: Cause, number: number, options: FormatOptions): string {
  const { paint = plain } = options;
  const { example, files, isGap } = cause;
  const amount = isGap
    ? `${count(files.length, 'file')} not fully checked`
    : `${describeAmount(cause)} in ${count(files.length, 'file')}`;
  const remarks = example.remarks?.filter(({ kind }) => kind === 'diagnostic').slice(0, 1);
  const shown = formatDiagnostics([{ ...example, remarks }], options).slice(0, -1);
  const cure = [cureOf(cause), describeFixes(cause)].filter(Boolean).join(' ');
  const isElsewhere = files.some(([file]) => file !== example.file);
  const hints = [isElsewhere ? `in ${describeFiles(cause)}` : '', cure]
    .filter(Boolean)
    .map((hint) => `     ${paint('dim', '=')} ${oneLine(hint)}\n`);
  const heading = `${paint('bold', `${number}.`)} ${paint(SEVERITY_STYLES[example.severity], amount)}`;
  return `${heading}\n${shown}${hints.join('')}\n`;
}

function describeAmount({ findings, example }: Cause): string {
  return count(findings.length, NOUNS[example.severity]);
}

function describeFiles({ files, findings, isGap }: Cause): string {
  const isCounted = !isGap && findings.length > files.length;
  const names = files.map(([file, amount]) => (isCounted ? `${file} (${amount})` : file));
  return list(names, 'and', SHOWN_FILES);
}

function cureOf(cause: Cause): string {
  const { source, code } = cause.example;
  const name = nameOf(cause);
  if (cause.mendable.safe === cause.findings.length) return '';
  if (cause.example.message.includes('; it belongs to MEI ')) {
    return 'The file may follow another MEI than it names: check its @meiversion and xml-model.';
  }
  if (name !== `${source}/${code}`) {
    return `Do what the rule asks, or set "${name}" under "severity" in rastrum.config.json.`;
  }
  if (source === 'rules' && !cause.isGap) return 'Do what the rule asks.';
  return REPORTABLE.find((each) => each.source === source && each.code === code)?.cure ?? '';
}

/** What `--code` and the configuration call it. One constraint has longer ids in some profiles. */
function nameOf({ example, findings, isGap }: Cause): string {
  if (isGap || example.rule === undefined) return `${example.source}/${example.code}`;
  const rules = [...new Set(findings.map(({ rule }) => `-${rule ?? ''}`))];
  const words = example.rule.split('-');
  const endings = words.map((_, i) => words.slice(i).join('-'));
  const shared = endings.filter((ending) => rules.every((rule) => rule.endsWith(`-${ending}`)));
  // MEI's own idents, such as `check_facsTarget`, have no hyphen, and need no more to be known by.
  const ident = shared.at(-1)?.includes('_') ? shared.at(-1) : shared[0];
  return `${example.source}/${ident ?? example.code}`;
}

function describeFixes({ findings, mendable: { safe, guessed } }: Cause): string {
  const share = (amount: number): string => {
    if (amount < findings.length) return `${amount} of them`;
    return amount === 1 ? 'it' : 'them all';
  };
  return [
    safe > 0 ? `"rastrum fix" mends ${share(safe)}.` : '',
    guessed > 0 ? `"rastrum fix --unsafe" has a guess for ${share(guessed)}.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}

function formatLesser(causes: readonly Cause[], paint: Paint): string {
  if (causes.length === 0) return '';
  const listed = causes.slice(0, LISTED_CAUSES);
  const width = Math.max(...listed.map((cause) => describeAmount(cause).length));
  const lines = listed.map((cause) => {
    const { severity, message } = cause.example;
    const amount = paint(SEVERITY_STYLES[severity], describeAmount(cause).padStart(width));
    const text = message.length > LISTED_WIDTH ? `${message.slice(0, LISTED_WIDTH - 1)}…` : message;
    return `  ${amount}  ${oneLine(text)}  ${paint('dim', oneLine(nameOf(cause)))}\n`;
  });
  const rest = causes.slice(LISTED_CAUSES);
  const findings = rest.reduce((sum, cause) => sum + cause.findings.length, 0);
  const more =
    rest.length > 0 ? `  … and ${rest.length} more, with ${count(findings, 'finding')}\n` : '';
  return `${paint('bold', `${count(causes.length, 'lesser cause')}:`)}\n${lines.join('')}${more}\n`;
}

function stepsFor(causes: readonly Cause[], commands: Commands): Step[] {
  const [first] = causes as [Cause];
  const { safe, guessed } = mendableIn(causes);
  const mend = { purpose: `Mend ${count(safe, 'finding')} safely`, command: commands.fix };
  const guess = {
    purpose: `Review the guesses for ${count(guessed, safe > 0 ? 'more finding' : 'finding')}`,
    command: `${commands.fix} --unsafe --diff`,
  };
  const see = {
    purpose: 'See each finding with the code of cause 1; --all shows every one',
    command: `${commands.validate} --code ${nameOf(first)}`,
  };
  const accept = {
    purpose: "Accept today's findings, so that only new ones are reported",
    command: commands.accept,
  };
  return [...(safe > 0 ? [mend] : []), ...(guessed > 0 ? [guess] : []), see, accept];
}
