import type { Session } from '../site.js';
import type { SchemaChoice } from '../workers/language.js';
import { byId, create, notify, reporting } from './dom.js';
import { FORMATS, type Format } from './downloads.js';
import { type Draft, TABS, type Tab } from './drafts.js';
import { EXAMPLES } from './examples.js';
import { type Opened, readFile } from './opening.js';
import { Studio } from './studio.js';

/* Wires the page's controls to the studio, and opens it on the drafts. */

const SCHEMA_SETTING = 'rastrum-studio schema';
const schemaChoice = byId<HTMLSelectElement>('schema');
const formatChoice = byId<HTMLSelectElement>('format');
const restoreChoice = byId<HTMLSelectElement>('restore');
const studio = new Studio(showTab);
let session: Session = { hasReleases: false, files: [] };

function showTab(shown: Tab): void {
  if (byId(`tab-${shown}`).ariaSelected === 'true') return;
  for (const tab of TABS) {
    Object.assign(byId(`tab-${tab}`), {
      ariaSelected: String(tab === shown),
      tabIndex: tab === shown ? 0 : -1,
    });
    byId(`panel-${tab}`).hidden = tab !== shown;
  }
  formatChoice.replaceChildren(...FORMATS[shown].map(({ label }) => create('option', {}, label)));
  history.replaceState(null, '', `#${shown}`);
}

/** A preference, which may be lost where the browser stores nothing. */
function remembered(choice?: string): string | null {
  try {
    if (choice) localStorage.setItem(SCHEMA_SETTING, choice);
    return localStorage.getItem(SCHEMA_SETTING);
  } catch {
    return null;
  }
}

function chooseSchema(choice: string): Promise<void> {
  schemaChoice.value = choice;
  remembered(choice);
  return studio.configure(session.hasReleases, choice as SchemaChoice);
}

const storedDrafts = (): Promise<Map<string, Draft>> => studio.drafts.all().catch(() => new Map());

async function listEarlierDrafts(): Promise<void> {
  const earlier = [...(await storedDrafts())]
    .filter(([key]) => key.startsWith('earlier'))
    .reverse();
  restoreChoice.replaceChildren(
    create('option', { value: '' }, 'Restore…'),
    ...earlier.map(([key, { name, saved }]) =>
      create('option', { value: key }, `${name}, ${new Date(saved).toLocaleString()}`),
    ),
    ...TABS.map((tab) => create('option', { value: tab }, `Example: ${EXAMPLES[tab].name}`)),
  );
}

async function restore(key: string): Promise<void> {
  const tab = TABS.find((each) => each === key);
  const draft = tab ? undefined : (await storedDrafts()).get(key);
  if (tab) await studio.open({ tab, ...EXAMPLES[tab] });
  if (draft) {
    await studio.open(draft, draft.opened);
    await studio.drafts.remove(key);
  }
  await listEarlierDrafts();
}

/** One file that cannot be read does not stop the others. The first that has a tab is shown. */
async function openAll(
  files: readonly File[],
  isKept: (file: Opened) => boolean = () => false,
): Promise<void> {
  const notes: string[] = [];
  const tabs: Tab[] = [];
  notify();
  for (const file of files) {
    try {
      const opened = await readFile(
        file.name,
        new Uint8Array(await file.arrayBuffer()),
        studio.music,
      );
      // A second file for one tab is taken for a part that the first includes.
      const tab = opened.tab && !tabs.includes(opened.tab) ? opened.tab : undefined;
      if (tab) tabs.push(tab);
      if (tab && isKept(opened)) continue;
      await studio.open({ ...opened, tab });
      if (tab === 'odd') await chooseSchema('odd');
      notes.push(...opened.notes);
    } catch (error) {
      notes.push((error as Error).message);
    }
  }
  if (tabs[0]) studio.show(tabs[0]);
  if (notes.length > 0) notify(...notes);
  await listEarlierDrafts();
}

function wire(): void {
  for (const [i, tab] of TABS.entries()) {
    byId(`tab-${tab}`).onclick = () => studio.show(tab);
    byId(`tab-${tab}`).onkeydown = ({ key }) => {
      const next =
        key === 'ArrowRight' ? TABS[(i + 1) % TABS.length] : key === 'ArrowLeft' && TABS.at(i - 1);
      if (!next) return;
      studio.show(next);
      byId(`tab-${next}`).focus();
    };
  }
  const picker = byId<HTMLInputElement>('picker');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    reporting(openAll([...(picker.files ?? [])]));
    picker.value = '';
  };
  // Caught on the way down, before the editor pastes the file into its text.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') reporting(openAll([...event.dataTransfer.files]));
  };
  for (const type of ['dragover', 'drop'] as const)
    addEventListener(type, onDrag, { capture: true });
  schemaChoice.onchange = () => reporting(chooseSchema(schemaChoice.value));
  restoreChoice.onchange = () => reporting(restore(restoreChoice.value));
  byId('download').onclick = () =>
    reporting(studio.download(FORMATS[studio.tab][formatChoice.selectedIndex] as Format));
  byId('dismiss').onclick = () => notify();
}

async function start(): Promise<void> {
  const [stored, answer] = await Promise.all([storedDrafts(), fetch('session.json')]);
  session = await answer.json();
  await studio.configure(session.hasReleases, 'named');
  for (const tab of TABS) {
    const { name, text } = EXAMPLES[tab];
    studio.load(stored.get(tab) ?? { version: 1, tab, name, text, opened: text, saved: 0 });
  }
  await chooseSchema(remembered() ?? 'named');
  const reloadedOn = TABS.find((tab) => location.hash === `#${tab}`);
  wire();
  studio.show(reloadedOn ?? 'score');

  const given = session.files.map(async (name, i) => {
    const response = await fetch(`files/${i}`);
    if (!response.ok) throw new Error(await response.text());
    return new File([await response.blob()], name);
  });
  // A draft that was begun from this very file goes on. A file that has changed since is opened anew.
  const isBegun = ({ tab, name, text }: Opened): boolean =>
    stored.get(tab ?? '')?.name === name && stored.get(tab ?? '')?.opened === text;
  await openAll(await Promise.all(given), isBegun);
  if (reloadedOn) studio.show(reloadedOn);
}

reporting(start());
