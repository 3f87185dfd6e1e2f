import { dirname, join } from 'node:path';
import type { Source } from '../../diagnostics/source.js';
import { groupBy, remember } from '../../maps/remember.js';
import { CONFIG_FILE } from '../../project/settings.js';
import { type Check, createReport, type Report } from '../../validate/report.js';
import { statOf, upward } from '../files.js';
import type { Host } from '../host.js';
import { projectFolder } from '../project.js';

export const BASELINE_FILE = 'rastrum.baseline.json';

/** What a run was asked to check, and what is to become of its findings. */
export interface BaselineOptions {
  /** False to use none. */
  readonly baseline?: boolean;
  /** `update` accepts them all. `prune` accepts none, and only forgets those that are gone. */
  readonly revise?: 'update' | 'prune';
  /** Lets an update accept that a rule cannot run, which only an adoption does. */
  readonly brokenRules?: boolean;
  /** The files and folders of which nothing was left out. */
  readonly whole?: readonly string[];
  readonly config?: string;
  readonly only?: readonly Check[];
  readonly strict?: boolean;
  /** The texts that were checked in place of files, as an editor's are. */
  readonly edited?: readonly Source[];
}

/** What a run makes of one baseline. Nothing is written yet. */
export interface BaselineChange {
  readonly path: string;
  /** The file's bytes as they were read, if it exists. */
  readonly original: Uint8Array | undefined;
  /** Its new text, if a revision was asked for. */
  readonly text: string | undefined;
  /** Marks that a revision adds, that no finding matches any more, and that it then holds. */
  readonly added: number;
  readonly gone: number;
  readonly size: number;
}

export interface Judged {
  readonly report: Report;
  readonly changes: readonly BaselineChange[];
}

/** The path of the baseline that covers a file, which is named as in reports. */
type BaselineFinder = (file: string) => string | null;

/** It looks once for each folder, so its answers stay the same. */
export function baselineFinder(host: Host, options: BaselineOptions): BaselineFinder {
  const byFolder = new Map<string, string | null>();
  return (file) => {
    if (options.baseline === false || file === '<stdin>') return null;
    const path = host.pathOf(file);
    return remember(byFolder, dirname(path), () => findBaseline(host, path, options));
  };
}

/** Takes out of a report what the baseline of each file covers. A broken baseline throws a `Failure`. */
export async function withBaselines(
  host: Host,
  report: Report,
  options: BaselineOptions,
  find = baselineFinder(host, options),
): Promise<Judged> {
  if (options.baseline === false) {
    return { report: { ...report, summary: { ...report.summary, baselined: 0 } }, changes: [] };
  }
  const baselineOf = ({ file }: { readonly file: string }): string | null => find(file);
  const reports = groupBy(report.files, baselineOf);
  const paths = [...new Set([...reports.keys(), ...report.skipped.map(baselineOf)])];
  if (paths.every((path) => path === null)) return { report, changes: [] };

  const { judge } = await import('./judge.js');
  const judgements = paths
    .filter((path) => path !== null)
    .map((path) => judge(host, path, reports.get(path) ?? [], options));
  const judged = new Map(judgements.flatMap((each) => [...each.reports]));
  const files = report.files.map((file) => judged.get(file) ?? file);
  const baselined = judgements.reduce((sum, each) => sum + each.baselined, 0);
  return {
    report: { ...report, files, summary: { ...createReport(files).summary, baselined } },
    changes: judgements.map(({ change }) => change),
  };
}

/** Beside the file's configuration. With none, the nearest above it, or else at the project's top. */
function findBaseline(
  host: Host,
  file: string,
  { config, revise }: BaselineOptions,
): string | null {
  const isTop = (folder: string): boolean =>
    [CONFIG_FILE, BASELINE_FILE].some((name) => statOf(join(folder, name)));
  const folder =
    config === undefined ? [...upward(dirname(file))].find(isTop) : dirname(host.pathOf(config));
  if (folder === undefined && revise !== 'update') return null;
  const path = join(folder ?? projectFolder(file, host.settings.cwd), BASELINE_FILE);
  // A watcher is to notice one that is made later.
  host.touched.add(path);
  return revise === 'update' || statOf(path) ? path : null;
}
