import { join } from 'node:path';
import { Verovio } from '../convert/verovio/verovio.js';
import { sourceOf } from '../diagnostics/source.js';
import { exampleRunner } from '../examples/run.js';
import { SITE_LAYOUT } from '../guidelines/site/recognize.js';
import { writeSite } from '../guidelines/site/site.js';
import { digest } from '../node/digest.js';
import type { Host } from '../node/host.js';
import { readSealed, writeSealed } from '../node/sealed.js';
import { filesOfSite, removeFiles } from '../node/stale-pages.js';
import { expectAtLeast } from '../node/tuning.js';
import type { Model } from '../odd/model.js';
import type { Emitted } from '../odd/outputs.js';
import { parseXml } from '../xml/read.js';
import { Progress } from './progress.js';
import { save } from './save.js';

export interface GuidelinesOptions {
  readonly engrave: boolean;
  readonly sourceChapters?: boolean;
  readonly allowScripts?: boolean;
}

/** For an example in a column of text: no page around the music, and no wider than it needs. */
const LAYOUT = {
  pageWidth: 1650,
  scale: 46,
  adjustPageHeight: true,
  adjustPageWidth: true,
  header: 'none',
  footer: 'none',
  pageMarginTop: 20,
  pageMarginBottom: 20,
  pageMarginRight: 20,
};

/** The `html` output, with what it needs of this machine. */
export async function writeGuidelines(
  model: Model,
  folder: string,
  host: Host,
  options: GuidelinesOptions,
): Promise<Emitted> {
  expectAtLeast('short');
  const loadScript = options.allowScripts
    ? (await import('../node/templates.js')).scriptLoader(host)
    : undefined;
  const reading = { resources: host.resources, loadScript };
  const progress = new Progress('Examples');
  try {
    return await writeSite(model, {
      ...reading,
      folder,
      sourceChapters: options.sourceChapters,
      run: exampleRunner(model, reading),
      engrave: options.engrave
        ? cachedEngraver(join(host.settings.cache, 'engravings'))
        : undefined,
      progress: (done, total) => progress.update(done, total),
    });
  } finally {
    progress.clear();
  }
}

/** Writes a build's files, and then removes from its `sites` what only an earlier build had. */
export async function saveWithSites(
  host: Host,
  files: readonly (readonly [path: string, content: string | Uint8Array])[],
  sites: readonly string[],
): Promise<void> {
  const earlier = sites.flatMap((site) => filesOfSite(host.pathOf(site), SITE_LAYOUT));
  await save(host, files);
  // Where case is ignored, a page that is renamed by case alone is still one file.
  const kept = [...files.map(([path]) => host.pathOf(path)), ...host.touched];
  const current = new Set(kept.map((path) => path.toLowerCase()));
  removeFiles(earlier.filter((path) => !current.has(path.toLowerCase())));
}

/** Where every engraving is in the cache, Verovio is never loaded. */
function cachedEngraver(cache: string): (mei: string) => Promise<readonly string[]> {
  const verovio = new Verovio();
  return async (mei) => {
    const path = join(cache, digest(mei).slice(0, 32));
    const stored = readSealed(path);
    if (stored) return JSON.parse(stored.toString());
    const score = parseXml(sourceOf(mei, 'the example'));
    const { pages } = await verovio.engrave(score, { verovio: LAYOUT });
    writeSealed(path, Buffer.from(JSON.stringify(pages)));
    return pages;
  };
}
