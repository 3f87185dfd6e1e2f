import { MEI } from '../../xml/namespaces.js';
import { attribute, childElement, descendantElements } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { meiElements, meiName } from '../elements.js';
import { type Credit, type Title, titleStatementOf } from '../header.js';
import { witnessesOf } from '../readings.js';
import { plainText } from '../text.js';
import { timeScore } from '../time/score.js';
import { type MovementSummary, summarizeMovement } from './movement.js';

/** What `rastrum info` says of a file. It is plain JSON, with `null` for what is not known. */
export interface Summary {
  readonly file: string;
  readonly version: string | null;
  readonly titles: readonly Title[];
  readonly people: readonly Credit[];
  /** The `source`s and `manifestation`s that the header describes. */
  readonly sources: readonly { readonly id: string | null; readonly title: string | null }[];
  /** The ids that the readings of the apparatus name. */
  readonly witnesses: readonly string[];
  readonly movements: readonly MovementSummary[];
}

export function summarize(document: Document): Summary {
  const { titles, people } = titleStatementOf(document);
  const score = timeScore(document);
  const sources = ['source', 'manifestation']
    .flatMap((name) => meiElements(document, name))
    .map((source) => ({ id: attribute(source, 'xml:id') ?? null, title: titleOf(source) || null }));
  const distinctSources = new Map(sources.map((one) => [JSON.stringify(one), one]));
  return {
    file: document.source.name,
    version: attribute(document.root, 'meiversion') ?? null,
    titles,
    people,
    sources: [...distinctSources.values()].filter(({ id, title }) => id !== null || title !== null),
    witnesses: witnessesOf(document),
    movements: score.movements
      .filter(({ measures, definitions }) => measures.length + definitions.length > 0)
      .map((movement) => summarizeMovement(score, movement)),
  };
}

function titleOf(source: Element): string | undefined {
  const description = childElement(source, MEI, 'titleStmt') ?? childElement(source, MEI, 'bibl');
  const title = descendantElements(description ?? source).find((one) => meiName(one) === 'title');
  const words = title ?? (description && meiName(description) === 'bibl' ? description : undefined);
  return (words && plainText(words)) || attribute(source, 'label');
}
