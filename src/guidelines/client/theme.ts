import { create } from './create.js';

const KEY = 'guidelines-theme';

/** Storage may be forbidden, and then a choice lasts as long as the page. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

export function restoreTheme(): void {
  withStorage((storage) => {
    document.documentElement.dataset.theme = storage.getItem(KEY) ?? '';
  });
}

export function themeButton(): HTMLElement {
  const label = 'Switch between light and dark';
  const button = create('button', { class: 'theme', 'aria-label': label, title: label });
  button.addEventListener('click', () => {
    const { dataset } = document.documentElement;
    const preferred = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const theme = (dataset.theme || preferred) === 'dark' ? 'light' : 'dark';
    dataset.theme = theme;
    withStorage((storage) => storage.setItem(KEY, theme));
  });
  return button;
}
