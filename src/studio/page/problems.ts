import type { Diagnostic, Fix } from '../../diagnostics/diagnostic.js';
import { count } from '../../diagnostics/wording.js';
import { byId, create } from './dom.js';
import type { Tab } from './drafts.js';

export const MOST_SHOWN = 300;

export interface Checked {
  readonly tab: Tab;
  readonly name: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly reveal: (diagnostic: Diagnostic) => void;
  readonly apply: (fix: Fix) => void;
}

/** Lists the problems of the files in view, and counts each tab's on its label. */
export function showProblems(all: readonly Checked[], inView: readonly Tab[]): void {
  for (const { tab, diagnostics } of all) {
    const badge = byId(`badge-${tab}`);
    badge.textContent = diagnostics.length > 0 ? String(diagnostics.length) : '';
    badge.className = `badge ${diagnostics.some(({ severity }) => severity === 'error') ? 'error' : 'warning'}`;
  }
  const shown = all.filter(({ tab }) => inView.includes(tab));
  const total = shown.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
  const rows = shown.flatMap((file) =>
    file.diagnostics.slice(0, MOST_SHOWN).map((diagnostic) => rowOf(file, diagnostic)),
  );
  const isChecked = shown.length === inView.length;
  const summary = byId('summary');
  summary.textContent =
    total > 0
      ? count(total, 'problem') + (rows.length < total ? `, of which ${rows.length} are shown` : '')
      : isChecked
        ? 'No problems'
        : 'Checking…';
  summary.className = total === 0 && isChecked ? 'clean' : '';
  byId('problem-list').replaceChildren(...rows);
}

function rowOf({ name, reveal, apply }: Checked, diagnostic: Diagnostic): HTMLElement {
  const { severity, message, line, source, code, fixes = [] } = diagnostic;
  const place = create('span', { className: 'place' }, `${name}:${line} · ${source}/${code}`);
  const label = [
    create('span', { className: `severity ${severity}` }, severity),
    create('span', { className: 'message' }, message, ' ', place),
  ];
  return create(
    'li',
    {},
    create('button', { className: 'problem', onclick: () => reveal(diagnostic) }, ...label),
    ...fixes.map((fix) =>
      create('button', { className: 'fix', onclick: () => apply(fix) }, fix.title),
    ),
  );
}
