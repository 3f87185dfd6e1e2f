import { bachToMei } from '../../convert/bach/import/bach-to-mei.js';
import type { InputFormat, OutputFormat } from '../../convert/formats.js';
import { runConversion } from '../../convert/job.js';
import type { LoadVerovio } from '../../convert/verovio/load.js';
import { type Moment, Verovio } from '../../convert/verovio/verovio.js';
import type { Written } from '../../convert/written.js';
import { Failure } from '../../diagnostics/failure.js';
import { type Source, sourceOf } from '../../diagnostics/source.js';
import { attribute } from '../../xml/navigate.js';
import { nameSpan } from '../../xml/place.js';
import { parseXml } from '../../xml/read.js';
import type { Document } from '../../xml/tree.js';
import { expose } from '../rpc.js';

/** Something in the engraving, by its id there, and where it is written. */
export interface Anchor {
  readonly id: string;
  readonly start: number;
  readonly end: number;
}

export interface Music {
  readonly name: string;
  readonly text: string;
  readonly isBach: boolean;
}

const loadBeside: LoadVerovio = async () => {
  const [module, toolkit] = await Promise.all(
    ['module', 'toolkit'].map(
      (name) => import(new URL(`verovio/${name}.js`, import.meta.url).href),
    ),
  );
  return { createModule: module.default, VerovioToolkit: toolkit.VerovioToolkit };
};
const verovio = new Verovio(loadBeside);

/** The document with an id on every element, so that whatever is drawn leads back to its text. */
function withIds(source: Source): { document: Document; anchors: Anchor[] } {
  const anchors: Anchor[] = [];
  let text = '';
  let copied = 0;
  for (const element of parseXml(source).elements) {
    const { start, end, index } = element;
    const own = attribute(element, 'xml:id');
    anchors.push({ id: own ?? `at-${index}`, start, end });
    if (own !== undefined || source.text[start] !== '<') continue;
    const at = nameSpan(element).end;
    text += `${source.text.slice(copied, at)} xml:id="at-${index}"`;
    copied = at;
  }
  return { document: parseXml({ ...source, text: text + source.text.slice(copied) }), anchors };
}

function scoreOf(
  { name, text, isBach }: Music,
  performing: boolean,
): { document: Document; anchors: readonly Anchor[] } {
  if (!isBach) return withIds(sourceOf(text, name));
  const { mei, notes } = bachToMei(sourceOf(text, name), performing);
  if (mei === undefined) throw new Failure(`${name} has errors`);
  return { document: parseXml(sourceOf(mei, name)), anchors: notes };
}

const api = {
  /** `width` is in pixels. */
  async engrave(
    music: Music,
    width: number,
  ): Promise<{ pages: string[]; anchors: readonly Anchor[] }> {
    const { document, anchors } = scoreOf(music, false);
    const options = {
      pageWidth: Math.round(Math.max(900, width * 2.3)),
      adjustPageHeight: true,
      svgViewBox: true,
      breaks: 'auto',
    };
    return { pages: (await verovio.engrave(document, { verovio: options })).pages, anchors };
  },

  perform(music: Music): Promise<{ midi: Uint8Array; timeMap: Moment[] }> {
    return verovio.perform(scoreOf(music, true).document);
  },

  async convert(
    name: string,
    content: string | Uint8Array,
    to: OutputFormat,
    from?: InputFormat,
  ): Promise<Written> {
    const { files, diagnostics } = await runConversion(
      { name, url: sourceOf('', name).url, content },
      { to, from, verovio },
    );
    return { files, diagnostics };
  },
};

export type MusicWorker = typeof api;
expose(api);
