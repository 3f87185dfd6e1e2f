import { unzipSync } from 'fflate';
import { Failure } from '../diagnostics/failure.js';
import { sourceOf } from '../diagnostics/source.js';
import { decode, tooLarge } from '../xml/decode.js';
import { MAX_FILE_BYTES } from '../xml/limits.js';
import { attribute, childElements } from '../xml/navigate.js';
import { diagnoseNode, markOf } from '../xml/place.js';
import { parseXml } from '../xml/read.js';
import type { Resource } from '../xml/resources.js';
import type { Document, Element } from '../xml/tree.js';
import { type Content, markup, toMarkup, writeXml } from '../xml/write.js';
import type { Imported } from './imported.js';
import { Losses } from './losses.js';
import { type Rewriter, withAttributes } from './mei/rewrite.js';
import { writeCurrentMei } from './upgrade/upgrade.js';
import type { Verovio } from './verovio/verovio.js';

const CONTAINER = 'META-INF/container.xml';

/** The score inside a compressed MusicXML file. */
export function unpackMxl({ name, url, content }: Resource): Resource {
  const sizes = new Map<string, number>();
  const extract = (wanted: string): Uint8Array | undefined => {
    if ((sizes.get(wanted) ?? 0) > MAX_FILE_BYTES) {
      throw new Failure(`cannot read ${wanted} in ${name}: ${tooLarge(sizes.get(wanted))}`);
    }
    try {
      const filter = (entry: { name: string; originalSize: number }): boolean => {
        sizes.set(entry.name, entry.originalSize);
        return entry.name === wanted && entry.originalSize <= MAX_FILE_BYTES;
      };
      return unzipSync(content as Uint8Array, { filter })[wanted];
    } catch {
      // The library has no error class of its own, and nothing else runs in here.
      throw new Failure(`cannot read ${name}: the archive is damaged`);
    }
  };
  const container = extract(CONTAINER);
  const listing =
    container && parseXml(decode({ name: `${name}/${CONTAINER}`, url, content: container }));
  const rootFile = listing?.elements.find((element) => element.name.local === 'rootfile');
  const unlisted = [...sizes.keys()].find((entry) =>
    /^(?!META-INF|__MACOSX).*\.(music)?xml$/i.test(entry),
  );
  const path = (rootFile && attribute(rootFile, 'full-path')) ?? unlisted;
  const score = path === undefined ? undefined : extract(path);
  if (!score) throw new Failure(`cannot read ${name}: the archive holds no MusicXML score`);
  return { name: `${name}/${path}`, url, content: score };
}

/** Our parser has read the file first, so faults in the XML have positions, which Verovio's lack. */
export async function musicXmlToMei(document: Document, verovio: Verovio): Promise<Imported> {
  const { root, source } = document;
  const measures = document.elements.filter(({ name }) => name.local === 'measure');
  if (!/^score-(part|time)wise$/.test(root.name.local) || measures.length === 0) {
    const message =
      'this is not a MusicXML score: a <score-partwise> or <score-timewise> with measures';
    return {
      diagnostics: [diagnoseNode(root, { source: 'convert', code: 'wrong-format', message })],
    };
  }
  const text = writeXml(root.name.local === 'score-timewise' ? partwise(root) : root);
  const { mei, diagnostics } = await verovio.importMusicXml({ ...source, text });
  const undated: Rewriter = (element, copy) =>
    element.name.local === 'application' ? withAttributes(copy(), { isodate: undefined }) : copy();
  return {
    mei: writeCurrentMei(parseXml(sourceOf(mei)), new Losses(), undated),
    diagnostics,
    placeOfMeasure: (_index, n) =>
      markOf(measures.find((m) => attribute(m, 'number') === n) ?? root),
  };
}

/** Verovio reads only the form in which parts hold measures. */
function partwise(root: Element): Content {
  const parts = new Map<string | undefined, Content[]>();
  for (const measure of childElements(root, undefined, 'measure')) {
    for (const part of childElements(measure, undefined, 'part')) {
      const id = attribute(part, 'id');
      const measures = parts.get(id) ?? [];
      parts.set(id, measures);
      measures.push({ ...toMarkup(measure), children: part.children });
    }
  }
  const header = childElements(root).filter(({ name }) => name.local !== 'measure');
  const music = [...parts].map(([id, measures]) => markup('part', { id }, measures));
  return markup('score-partwise', toMarkup(root).attributes, [...header, ...music]);
}
