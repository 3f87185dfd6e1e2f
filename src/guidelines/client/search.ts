import { create } from './create.js';
import { type SearchEntry, searchIn } from './rank.js';

type Search = (query: string) => SearchEntry[];

const EXCERPT_LENGTH = 140;

function loadIndex(root: string): Promise<Search> {
  return new Promise((resolve, reject) => {
    const script = create('script', { src: `${root}search-index.js` });
    script.onload = () => resolve(searchIn(Reflect.get(self, 'guidelinesIndex')));
    script.onerror = reject;
    document.head.append(script);
  });
}

function excerpt(text: string, query: string): string {
  const at = text.toLowerCase().indexOf(query.trim().toLowerCase().split(' ')[0] ?? '');
  const start = at > EXCERPT_LENGTH / 3 ? text.lastIndexOf(' ', at - 20) + 1 : 0;
  return (start > 0 ? '… ' : '') + text.slice(start, start + EXCERPT_LENGTH);
}

/** A combobox, as the ARIA Authoring Practices describe it. `/` and Ctrl+K lead to it. */
export function searchBox(root: string): HTMLElement {
  const input = create('input', {
    type: 'search',
    role: 'combobox',
    placeholder: 'Search',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    'aria-label': 'Search the guidelines',
    'aria-controls': '_results',
    'aria-expanded': 'false',
    'aria-autocomplete': 'list',
  });
  const list = create('div', { id: '_results', role: 'listbox', 'aria-label': 'Results' });
  const status = create('p', { role: 'status' });
  const panel = create('div', { class: 'results', hidden: '' }, list, status);
  const box = create(
    'div',
    { class: 'search', role: 'search' },
    input,
    create('kbd', {}, '/'),
    panel,
  );
  let index: Promise<Search> | undefined;
  let options: HTMLAnchorElement[] = [];
  let active = 0;

  const show = (isShown: boolean): void => {
    panel.hidden = !isShown;
    input.setAttribute('aria-expanded', String(isShown && options.length > 0));
  };
  const activate = (wanted: number): void => {
    active = (wanted + options.length) % options.length;
    for (const [i, one] of options.entries()) one.setAttribute('aria-selected', `${i === active}`);
    input.setAttribute('aria-activedescendant', options[active]?.id ?? '');
    options[active]?.scrollIntoView({ block: 'nearest' });
  };
  const update = async (): Promise<void> => {
    index ??= loadIndex(root);
    const search = await index.catch(() => undefined);
    const query = input.value;
    options = (search?.(query) ?? []).map(({ name, kind, href, text }, i) =>
      create(
        'a',
        { id: `_result-${i}`, role: 'option', href: root + href, tabindex: '-1' },
        create('b', {}, name),
        create('small', {}, kind),
        create('span', {}, excerpt(text, query)),
      ),
    );
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    const none = search ? 'Nothing found' : 'The index cannot be loaded';
    status.textContent = options.length > 0 ? '↑ ↓ to choose, Enter to open' : none;
    show(query.trim() !== '');
    activate(0);
  };

  input.addEventListener('focus', update);
  input.addEventListener('input', update);
  input.addEventListener('blur', () => show(false));
  // The field keeps the focus, so that the results are still there when the click ends.
  panel.addEventListener('mousedown', (event) => event.preventDefault());
  panel.addEventListener('click', () => input.blur());
  input.addEventListener('keydown', async (event) => {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      activate(active + (event.key === 'ArrowDown' ? 1 : -1));
    } else if (event.key === 'Escape') input.blur();
    else if (event.key === 'Enter') {
      // A quick typist is ahead of the index.
      if (options.length === 0) await update();
      options[active]?.click();
    }
  });
  document.addEventListener('keydown', (event) => {
    const isTyping = (event.target as Element).matches('input, select');
    const isChord = event.key === 'k' && (event.ctrlKey || event.metaKey);
    if (!isChord && (event.key !== '/' || isTyping)) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  return box;
}
