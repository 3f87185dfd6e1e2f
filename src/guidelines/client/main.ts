import { addFilter, revealTarget } from './filter.js';
import { searchBox } from './search.js';
import { restoreTheme, themeButton } from './theme.js';

/* Every control is made here, so that a page without JavaScript shows none that does nothing. */

restoreTheme();

addEventListener('DOMContentLoaded', () => {
  const root = document.documentElement.dataset.root ?? '';
  document.querySelector('header > a')?.after(searchBox(root), themeButton());
  if (!document.body.matches('.one-page')) {
    document.querySelectorAll<HTMLElement>('.attributes, .index, .constraints').forEach(addFilter);
  }
  revealTarget();
});

addEventListener('hashchange', revealTarget);
