import type { OpenFile } from '../open-file.js';
import type { Workspace } from '../workspace.js';
import { bachCompletions } from './bach.js';
import type { Completions } from './completion.js';
import { contextAt } from './context.js';
import { oddCompletions } from './odd.js';
import { MOST_POINTERS } from './pointers.js';
import { scoreCompletions } from './score.js';

export async function completeAt(
  file: OpenFile,
  offset: number,
  workspace: Workspace,
): Promise<Completions | undefined> {
  if (file.isBach) return bachCompletions(file.source, offset);
  const context = contextAt(file, offset);
  if (!context) return undefined;
  const { start, end } = context;
  if (context.kind === 'end-tag') {
    const label = context.parent.kind === 'element' && context.parent.name.qualified;
    return label
      ? {
          start,
          end,
          items: [{ label, kind: 'element', snippet: context.hasTag ? undefined : `${label}>` }],
        }
      : undefined;
  }
  const items = await (file.isOdd ? oddCompletions : scoreCompletions)(
    file,
    context,
    offset,
    workspace,
  );
  return {
    start,
    end,
    items,
    isPartial: items.filter(({ kind }) => kind === 'pointer').length >= MOST_POINTERS,
  };
}
