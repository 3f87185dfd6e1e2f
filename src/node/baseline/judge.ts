import { dirname, join, relative, sep } from 'node:path';
import { type Diagnostic, fails } from '../../diagnostics/diagnostic.js';
import { remember } from '../../maps/remember.js';
import { type Baseline, readBaseline, writeBaseline } from '../../project/baseline/format.js';
import {
  type BaselineFiles,
  type Match,
  matchBaseline,
  without,
} from '../../project/baseline/match.js';
import { type Examined, Revision, sizeOf } from '../../project/baseline/revision.js';
import { isGap, onlyTrippedOverValues } from '../../project/gaps.js';
import type { FileReport } from '../../validate/report.js';
import { decode } from '../../xml/decode.js';
import { isInside, readBytes, statOf } from '../files.js';
import type { Host } from '../host.js';
import type { BaselineChange, BaselineOptions } from './find.js';

export interface Judgement {
  /** For each report, the one to give in its place. */
  readonly reports: ReadonlyMap<FileReport, FileReport>;
  readonly baselined: number;
  readonly change: BaselineChange;
}

/** Holds the reports on the files of one baseline against it. */
export function judge(
  host: Host,
  path: string,
  reports: readonly FileReport[],
  options: BaselineOptions,
): Judgement {
  const { revise, strict = false } = options;
  const name = host.nameOfPath(path);
  const original = statOf(path) && readBytes(path, name);
  const baseline: Baseline = original
    ? readBaseline(decode({ name, url: host.urlOf(path), content: original }))
    : new Map();
  const files = filesFrom(host, dirname(path), options);
  const isKnown = ({ entry }: Match): boolean => entry !== undefined;

  const [pruning, update] = [new Revision(baseline), new Revision(baseline)];
  const judged = new Map<FileReport, FileReport>();
  let baselined = 0;
  for (const report of reports) {
    const matches = matchBaseline(baseline, report.diagnostics, files, options.brokenRules);
    const all = [...matches.values()].flat();
    pruning.record(all.filter(isKnown));
    if (revise === 'update') update.record(all);
    const left = without(report.diagnostics, matches, revise === 'update' ? () => true : isKnown);
    baselined += left.baselined;
    if (left.baselined > 0) judged.set(report, withOnly(report, left.diagnostics, strict));
  }

  const outcomes = reports.map((report) => judged.get(report) ?? report);
  // A fault in text that several files include is listed with the first, and fails them all.
  if (baselined > 0 && !outcomes.some((report) => failsInAPart(report, strict))) {
    for (const report of reports.filter((each) => !each.valid && !judged.has(each))) {
      judged.set(report, withOnly(report, report.diagnostics, strict));
    }
  }
  const examined = examinedBy(host, dirname(path), outcomes, files, options);
  const pruned = pruning.result(examined);
  const revised = revise === 'update' ? update.result(examined) : pruned;
  const [before, kept, size] = [sizeOf(baseline), sizeOf(pruned), sizeOf(revised)];
  const text = revise && writeBaseline(revised);
  const change = { path, original, text, added: size - kept, gone: before - kept, size };
  return { reports: judged, baselined, change };
}

function filesFrom(host: Host, folder: string, { edited }: BaselineOptions): BaselineFiles {
  const keys = new Map<string, string>();
  const keyOf = (name: string): string => {
    const path = host.pathOf(name);
    // What is no file here, such as a release, has the same name from every folder.
    if (!statOf(path)) return name;
    // macOS may spell an accented name in two code points where Git and Linux have one.
    return relative(folder, path).replaceAll(sep, '/').normalize();
  };
  return {
    keyOf: (name) => remember(keys, name, () => keyOf(name)),
    sourceNamed: (name) => edited?.find((source) => source.name === name) ?? host.sourceNamed(name),
  };
}

function failsInAPart({ file, diagnostics }: FileReport, strict: boolean): boolean {
  return diagnostics.some((each) => each.file !== file && fails(each, strict));
}

function withOnly(
  report: FileReport,
  diagnostics: readonly Diagnostic[],
  strict: boolean,
): FileReport {
  const isRuleAccepted = report.diagnostics.some(isGap) && !diagnostics.some(isGap);

  const notes = isRuleAccepted
    ? [...report.notes, 'a rule could not run, which the baseline accepts; --no-baseline says why']
    : report.notes;
  const valid =
    (report.complete || isRuleAccepted) && !diagnostics.some((each) => fails(each, strict));
  return { ...report, valid, notes, diagnostics };
}

/** A mark is forgotten only where the check that would find it again has run, or its file is gone. */
function examinedBy(
  host: Host,
  folder: string,
  reports: readonly FileReport[],
  { keyOf }: BaselineFiles,
  { only, whole = [] }: BaselineOptions,
): Examined {
  const ranInFull = ({ diagnostics }: FileReport): boolean =>
    !diagnostics.some(isGap) || onlyTrippedOverValues(diagnostics);
  const checked = new Map(reports.map((report) => [keyOf(report.file), ranInFull(report)]));
  // A file with no report of its own was reached through another, which may have failed.
  const reached = reports.every(ranInFull) ? whole.map((path) => host.pathOf(path)) : [];
  return (key, source) => {
    const path = join(folder, key);
    const exists = checked.has(key) || statOf(path) || statOf(path.normalize('NFD'));
    if (!exists) return true;
    if (only && !only.some((check) => check === source)) return false;
    return checked.get(key) ?? reached.some((each) => isInside(path, each));
  };
}
