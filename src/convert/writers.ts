import { Failure } from '../diagnostics/failure.js';
import type { Document } from '../xml/tree.js';
import type { OutputFormat } from './formats.js';
import { Losses } from './losses.js';
import { versionNote, writeCurrentMei } from './upgrade/upgrade.js';
import type { Verovio } from './verovio/verovio.js';
import type { Written } from './written.js';

export interface Target {
  readonly to: OutputFormat;
  readonly mnxFractions?: boolean | undefined;
  readonly verovio: Verovio;
}

/** The ways out of the hub. */
export async function writeFromMei(document: Document, target: Target): Promise<Written> {
  const losses = new Losses();
  switch (target.to) {
    case 'mei': {
      const mei = writeCurrentMei(document, losses);
      return { files: [mei], diagnostics: [...versionNote(document), ...losses.diagnostics()] };
    }
    case 'mnx':
      return (await import('./mnx/export/mei-to-mnx.js')).meiToMnx(document, target.mnxFractions);
    case 'svg': {
      const verovio = { adjustPageHeight: true };
      const { pages, diagnostics } = await target.verovio.engrave(document, { verovio });
      return { files: pages, diagnostics };
    }
    case 'midi': {
      const { midi, diagnostics } = await target.verovio.perform(document);
      return { files: [midi], diagnostics };
    }
    default:
      throw new Failure(`${target.to} cannot be written yet`);
  }
}
