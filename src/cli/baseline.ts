import { Failure } from '../diagnostics/failure.js';
import { count, list } from '../diagnostics/wording.js';
import type { BaselineChange, BaselineOptions } from '../node/baseline/find.js';
import type { CheckerOptions } from '../node/corpus/checker.js';
import type { Host } from '../node/host.js';
import { replaceFile, writeWhole } from '../node/write.js';
import { uninterrupted } from './signals.js';

export interface BaselineFlags {
  readonly baseline?: boolean;
  readonly updateBaseline?: boolean;
  readonly pruneBaseline?: boolean;
}

export function revisionOf(flags: BaselineFlags): BaselineOptions['revise'] {
  if (flags.updateBaseline) return 'update';
  return flags.pruneBaseline ? 'prune' : undefined;
}

/** Writes the baselines that are to be revised. Gives notes on those, and on any that could be pruned. */
export async function settleBaselines(
  host: Host,
  changes: readonly BaselineChange[],
  options: BaselineFlags & CheckerOptions,
): Promise<string[]> {
  if (revisionOf(options)) {
    const notes: string[] = [];
    for (const change of changes) notes.push(await saveBaseline(host, change));
    return notes.length > 0 ? notes : ['these files have no baseline'];
  }
  // Against other checks than the baseline was made with, a finding may only seem to be gone.
  if (options.schema || options.source || options.phase) return [];
  return changes
    .filter(({ gone }) => gone > 0)
    .map(
      ({ path, gone }) =>
        `${count(gone, 'finding')} in ${host.nameOfPath(path)} ${gone === 1 ? 'is' : 'are'} gone; run with --prune-baseline to keep it so`,
    );
}

/** Says what changed. */
async function saveBaseline(host: Host, change: BaselineChange): Promise<string> {
  const { path, original, text = '', added, gone, size } = change;
  const name = host.nameOfPath(path);
  // Git may have checked the file out with Windows line ends, which then stay.
  const content = original?.includes(0x0d) ? text.replaceAll('\n', '\r\n') : text;
  if (original && Buffer.from(content).equals(original)) return `${name} is up to date`;
  await uninterrupted(() => {
    if (!original) writeWhole([[path, content]], () => name);
    else if (replaceFile(path, original, content, name) === 'changed')
      throw new Failure(`${name} changed during the run, and was left alone; run again`);
  });
  const changes = [added > 0 ? `${added} added` : '', gone > 0 ? `${gone} removed` : ''];
  const how = original ? list(changes.filter(Boolean), 'and') : '';
  return `wrote ${name}, which holds ${count(size, 'finding')}${how && `: ${how}`}`;
}
