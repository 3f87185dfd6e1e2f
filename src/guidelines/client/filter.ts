import { create } from './create.js';

/** A shorter list is taken in at a glance. */
const FILTERED_FROM = 8;

/** Puts a filter before a list, and for attributes the means to group and unfold them. */
export function addFilter(list: HTMLElement): void {
  const rows = [...list.children] as HTMLElement[];
  if (rows.length < FILTERED_FROM) return;
  const label = 'Filter this list';
  const input = create('input', { type: 'search', placeholder: label, 'aria-label': label });
  const status = create('span', { role: 'status' });
  const bar = create('div', { class: 'filter' }, input);
  const grouping = create(
    'select',
    { 'aria-label': 'Group the attributes' },
    create('option', { value: '' }, 'By name'),
    create('option', { value: 'class' }, 'By class'),
    create('option', { value: 'module' }, 'By module'),
  );

  const update = (): void => {
    const words = input.value.toLowerCase().match(/[^\s@]+/g) ?? [];
    const matches = (text: string | null | undefined): boolean =>
      words.every((word) => text?.toLowerCase().includes(word));
    const found = rows.filter((row) => matches(row.textContent));
    const isNamed = (row: HTMLElement): number =>
      Number(matches(row.querySelector('code')?.textContent));
    found.sort((a, b) => isNamed(b) - isNamed(a));
    list.replaceChildren(...(grouping.value ? grouped(found, grouping.value) : found));
    status.textContent = words.length > 0 ? `${found.length} of ${rows.length}` : '';
  };
  input.addEventListener('input', update);
  grouping.addEventListener('change', update);
  addEventListener('hashchange', () => {
    if (input.value === '') return;
    input.value = '';
    update();
    revealTarget();
  });

  if (list.matches('.attributes')) {
    const unfold = create('button', { type: 'button', 'aria-pressed': 'false' }, 'Unfold all');
    unfold.addEventListener('click', () => {
      const isOpen = unfold.getAttribute('aria-pressed') === 'false';
      unfold.setAttribute('aria-pressed', String(isOpen));
      for (const row of rows) row.toggleAttribute('open', isOpen);
    });
    bar.append(grouping, unfold);
  }
  bar.append(status);
  list.before(bar);
}

function grouped(rows: readonly HTMLElement[], key: string): HTMLElement[] {
  const groupOf = (row: HTMLElement): string => row.dataset[key] || 'Others';
  return [...new Set(rows.map(groupOf))]
    .sort((a, b) => a.localeCompare(b))
    .flatMap((name) => [create('h3', {}, name), ...rows.filter((row) => groupOf(row) === name)]);
}

/** Unfolds the attribute that the address points to. */
export function revealTarget(): void {
  const target = [...document.querySelectorAll('details[id]')].find(
    ({ id }) => location.hash === `#${encodeURI(id)}`,
  );
  target?.setAttribute('open', '');
  target?.scrollIntoView();
}
