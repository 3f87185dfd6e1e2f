import type { OutputFormat } from '../../convert/formats.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { Scheduler } from '../../language/scheduler.js';
import type { OutputName } from '../../odd/named-outputs.js';
import { connect } from '../rpc.js';
import type { LanguageWorker, SchemaChoice } from '../workers/language.js';
import type { MusicWorker } from '../workers/music.js';
import { byId, notify, reporting } from './dom.js';
import { declaredAsUtf8, download, type Format } from './downloads.js';
import { type Draft, Drafts, TABS, type Tab } from './drafts.js';
import { Editor } from './editor.js';
import { MusicPane } from './music-pane.js';
import { type Opened, stemOf } from './opening.js';
import { type Checked, MOST_SHOWN, showProblems } from './problems.js';

/** The three texts, and all that follows from a change to one: its draft, its checks, its music. */
export class Studio {
  readonly music = connect<MusicWorker>('music.js');
  readonly drafts = new Drafts((draft) => this.load(draft));
  readonly #language = connect<LanguageWorker>('language.js');
  readonly #editors = new Map(TABS.map((tab) => [tab, this.#createEditor(tab)]));
  readonly #current = new Map<Tab, Draft>();
  readonly #checked = new Map<Tab, Checked>();
  readonly #scheduler = new Scheduler(
    async (tab) => {
      const { version } = this.#editor(tab as Tab);
      return { version, diagnostics: await this.#language.diagnostics(tab) };
    },
    (tab, { version, diagnostics }) => this.#publish(tab as Tab, version, diagnostics),
    (_, error) => notify(`The text could not be checked: ${(error as Error).message}`),
  );
  readonly #pane = new MusicPane(this.music, {
    music: () => ({ ...this.draftOf(this.#drawnTab), isBach: this.#drawnTab === 'track' }),
    problems: (severity) => {
      const diagnostics = this.#checked.get(this.#drawnTab)?.diagnostics.slice(0, MOST_SHOWN) ?? [];
      return diagnostics
        .filter((each) => each.severity === severity)
        .map((each) => this.#editor(this.#drawnTab).offsetsOf(each).from);
    },
    onPick: ({ start, end }) => this.#reveal(this.#drawnTab, start, end),
  });
  tab: Tab = 'score';

  constructor(private readonly onTab: (tab: Tab) => void) {}

  draftOf(tab: Tab): Draft {
    return this.#current.get(tab) as Draft;
  }

  async configure(hasReleases: boolean, choice: SchemaChoice): Promise<void> {
    await this.#language.configure({ hasReleases, choice });
    this.#scheduler.request(['score']);
  }

  show(tab: Tab): void {
    this.tab = tab;
    this.onTab(tab);
    byId('music-title').textContent = this.draftOf(this.#drawnTab).name;
    this.#showProblems();
    this.#pane.redraw();
  }

  /** Takes a draft as it is stored. */
  load(draft: Draft): void {
    this.#editor(draft.tab).load(draft.text);
    this.#checked.delete(draft.tab);
    this.#changed(draft);
  }

  /** An edited draft that the file replaces is first set aside, and if that fails it stays. */
  async open({ tab, name, text }: Omit<Opened, 'notes'>, opened = text): Promise<void> {
    if (!tab) return this.#send(name, name, text);
    const replaced = this.draftOf(tab);
    if (replaced.text !== replaced.opened && replaced.text !== text) {
      await this.drafts.setAside(replaced);
      notify(`Your edited ${replaced.name} is kept under “Restore”.`);
    }
    this.load({ version: 1, tab, name, text, opened, saved: Date.now() });
    this.#save(tab);
    this.show(tab);
  }

  async download({ to, extension }: Format): Promise<void> {
    const { name, text } = this.draftOf(this.tab);
    const stem = stemOf(name);
    if (to === 'text') return download(stem, [[name, declaredAsUtf8(text)]]);
    let files: (readonly [string, string | Uint8Array])[];
    let diagnostics: readonly Diagnostic[];
    if (this.tab === 'odd') {
      const built = await this.#language.build(to as OutputName);
      [files, diagnostics] = [Object.entries(built.files), built.diagnostics];
    } else {
      const written = await this.music.convert(
        name,
        text,
        to as OutputFormat,
        this.tab === 'track' ? 'bach' : 'mei',
      );
      const numbered = (page: number): string => (written.files.length > 1 ? `-${page + 1}` : '');
      [files, diagnostics] = [
        written.files.map((content, page) => [stem + numbered(page) + extension, content]),
        written.diagnostics,
      ];
    }
    const heading =
      files.length > 0 ? 'Downloaded, with these remarks:' : 'Nothing was downloaded:';
    notify(
      ...(diagnostics.length > 0
        ? [heading, ...diagnostics.map(({ line, message }) => `Line ${line}: ${message}`)]
        : []),
    );
    if (files.length > 0) download(stem, files);
  }

  /** Beside the ODD stands the score that it governs. */
  get #drawnTab(): Tab {
    return this.tab === 'track' ? 'track' : 'score';
  }

  #editor(tab: Tab): Editor {
    return this.#editors.get(tab) as Editor;
  }

  #createEditor(tab: Tab): Editor {
    return new Editor(tab, byId(`panel-${tab}`), this.#language, {
      onChange: () => {
        this.#changed({ ...this.draftOf(tab), text: this.#editor(tab).text, saved: Date.now() });
        this.#save(tab);
      },
      onCursor: (offset) => tab === this.#drawnTab && this.#pane.follow(offset),
    });
  }

  #changed(draft: Draft): void {
    this.#current.set(draft.tab, draft);
    byId(`name-${draft.tab}`).textContent = draft.name;
    reporting(this.#send(draft.tab, draft.name, draft.text));
    this.#pane.redraw();
  }

  async #send(slot: string, name: string, text: string): Promise<void> {
    const affected = [slot, ...(await this.#language.update(slot, name, text))];
    this.#scheduler.request(TABS.filter((tab) => affected.includes(tab)));
  }

  #save(tab: Tab): void {
    this.drafts
      .save(this.draftOf(tab))
      .catch(() =>
        notify('This browser cannot keep your draft. Download the text before you leave.'),
      );
  }

  #publish(tab: Tab, version: number, diagnostics: readonly Diagnostic[]): void {
    const editor = this.#editor(tab);
    if (version !== editor.version) return;
    editor.mark(diagnostics.slice(0, MOST_SHOWN));
    this.#checked.set(tab, {
      tab,
      name: this.draftOf(tab).name,
      diagnostics,
      reveal: (diagnostic) => {
        const { from, to } = editor.offsetsOf(diagnostic);
        this.#reveal(tab, from, to);
      },
      apply: (fix) => {
        this.show(tab);
        editor.apply(fix, version);
      },
    });
    this.#showProblems();
    this.#pane.markProblems();
  }

  #reveal(tab: Tab, from: number, to: number): void {
    this.show(tab);
    this.#editor(tab).select(from, to);
  }

  #showProblems(): void {
    showProblems([...this.#checked.values()], this.tab === 'odd' ? ['odd', 'score'] : [this.tab]);
  }
}
