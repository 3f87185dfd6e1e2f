import { Includes } from '../../project/includes.js';
import { unescaped } from '../../project/urls.js';
import type { Input } from '../inputs.js';
import type { Checker, Task } from './checker.js';

export interface PlannedTask extends Task {
  /** The inputs that include it, the outermost first, by their place among the tasks. Their check may cover this one. */
  readonly within: readonly number[];
}

/** One of `count` parts of a corpus, counted from 1. */
export type Shard = readonly [index: number, count: number];

const NONE: readonly never[] = [];

/**
 * Finds who includes whom among the inputs. A configuration marks the top of a project, so there the
 * includers are also looked for among the files that were not asked for. Throws a `Failure` where a
 * configuration is broken.
 */
export async function planCorpus(
  checker: Checker,
  inputs: readonly Input[],
): Promise<PlannedTask[]> {
  const includes = new Includes();
  /** For each project with a configuration, a file in it. */
  const projects = new Map<string, string>();
  const urls: string[] = [];
  const tasks: PlannedTask[] = [];
  const searched = new Set<string>();
  for (const input of inputs) {
    const url = checker.urlOf(input);
    const { ignored, folder } = await checker.project.settingsFor(url);
    const size = ignored ? undefined : checker.sizeOnDisk(input);
    urls.push(url);
    tasks.push({ input, size, within: NONE, includers: NONE });
    if (ignored) continue;
    if (folder !== undefined && input.path !== '-') projects.set(folder, url);
    if (inputs.length === 1) continue;
    includes.add(url, checker.partsOf(input));
    if (folder !== undefined) searched.add(url);
  }
  const partsOfOther = (url: string): readonly string[] =>
    searched.has(url) ? NONE : checker.partsAt(url);
  for (const url of projects.values())
    await checker.project.findIncludes(url, includes, partsOfOther);
  return includes.isEmpty ? tasks : withIncluders(tasks, urls, includes);
}

function withIncluders(
  tasks: readonly PlannedTask[],
  urls: readonly string[],
  includes: Includes,
): PlannedTask[] {
  const places = new Map(urls.map((url, index) => [unescaped(url), index]));
  return tasks.map((task, index) => {
    const chain = includes.includersOf(urls[index] as string);
    const within = chain.flatMap((url) => places.get(unescaped(url)) ?? []);
    return { ...task, within, includers: chain.filter((url) => !places.has(unescaped(url))) };
  });
}

/** Files are dealt out like cards, and a part goes with the file that includes it. */
export function isInShard(
  { input, within }: PlannedTask,
  place: number,
  [index, count]: Shard,
): boolean {
  // A folder or glob that gave nothing is a mistake in every shard.
  const isMistake = input.failure !== undefined && !input.leadsOut;
  return isMistake || (within[0] ?? place) % count === index - 1;
}
