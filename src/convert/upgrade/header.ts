import { type Content, type Markup, markup } from '../../xml/write.js';
import { withAttributes } from '../mei/rewrite.js';

/* MEI 4 rearranged the header after FRBR. These steps work on markup whose names are up to date. */

const order = (names: string): string[] => names.split(/\s+/);

const HEAD_ORDER = order(
  'altId fileDesc encodingDesc workList manifestationList extMeta revisionDesc',
);
const ENCODING_ORDER = order(
  'head appInfo editorialDecl projectDesc samplingDecl domainsDecl tagsDecl classDecls',
);
const WORK_ORDER = order(
  `head identifier title arranger author composer contributor editor funder librettist lyricist
  sponsor incip key mensuration meter tempo otherChar creation history langUsage perfMedium
  perfDuration extent scoreFormat audience contents context biblList notesStmt classification
  expressionList componentList relationList extMeta`,
);
const MANIFESTATION_ORDER = order(
  `head locus locusGrp identifier titleStmt editionStmt pubStmt physDesc physLoc seriesStmt creation
  history langUsage contents biblList notesStmt classification itemList componentList relationList
  extMeta`,
);
/** All that a `<source>` may hold now. */
const CITATION = order('head locus locusGrp bibl biblStruct');

/** Rearranges one header. It gathers what must move, and is shown the `<meiHead>` last. */
export class HeaderUpgrade {
  #manifestations: Markup[] = [];
  #taxonomies: Markup[] = [];

  constructor(private readonly freshId: (stem: string) => string) {}

  /** What stands in the element's place. */
  apply(element: Markup, parent: string | undefined): Content[] {
    switch (element.name) {
      case 'work':
      case 'expression':
        return [flattened(element)];
      case 'source':
        return [this.#source(element, parent)];
      case 'classCode':
        this.#taxonomies.push(taxonomy(element));
        return [];
      case 'meiHead':
        return [this.#head(element)];
      default:
        return [element];
    }
  }

  /** The description moves to a manifestation. The source stays, since readings point to it. */
  #source(source: Markup, parent: string | undefined): Markup {
    const described = elementsOf(source).some(({ name }) => !CITATION.includes(name));
    if (parent === 'sourceDesc' && !described) return source;
    const manifestation = sorted({ ...source, name: 'manifestation' }, MANIFESTATION_ORDER);
    if (parent !== 'sourceDesc') return manifestation;
    const { 'xml:id': id, n, label } = source.attributes;
    const moved = this.freshId(`${id ?? 'source'}-manifestation`);
    this.#manifestations.push(withAttributes(manifestation, { 'xml:id': moved }));
    return markup('source', { 'xml:id': id, n, label, target: `#${moved}` });
  }

  #head(head: Markup): Markup {
    let whole = head;
    if (this.#manifestations.length > 0) {
      whole = within(whole, 'manifestationList', HEAD_ORDER, (list) =>
        extended(list, this.#manifestations),
      );
    }
    if (this.#taxonomies.length > 0) {
      whole = within(whole, 'encodingDesc', HEAD_ORDER, (encoding) =>
        within(encoding, 'classDecls', ENCODING_ORDER, (list) => extended(list, this.#taxonomies)),
      );
    }
    this.#manifestations = [];
    this.#taxonomies = [];
    return whole;
  }
}

/** A work has its titles and people as children, and needs a title. */
function flattened(work: Markup): Markup {
  const children = work.children.flatMap((child): Content | Content[] => {
    if (isNamed(child, 'titleStmt')) return child.children.map(asContributor);
    if (!isNamed(child, 'history')) return child;
    const rest = child.children.filter((inner) => !isNamed(inner, 'creation'));
    return [
      ...child.children.filter((inner) => isNamed(inner, 'creation')),
      { ...child, children: rest },
    ];
  });
  const title = children.some((child) => isNamed(child, 'title')) ? [] : [markup('title')];
  return sorted({ ...work, children: [...title, ...children] }, WORK_ORDER);
}

function asContributor(child: Content): Content {
  if (!isNamed(child, 'respStmt')) return child;
  const children = child.children.flatMap((inner) =>
    isNamed(inner, 'resp') ? inner.children : inner,
  );
  return { ...child, name: 'contributor', children };
}

function taxonomy({ attributes, children }: Markup): Markup {
  const { 'xml:id': id, ...others } = attributes;
  const scheme = markup('bibl', {}, [markup('identifier', others, children)]);
  return markup('taxonomy', {}, [scheme, markup('category', { 'xml:id': id })]);
}

/** The parent with its child of that name changed, and made first if there is none. */
function within(
  parent: Markup,
  name: string,
  names: readonly string[],
  change: (child: Markup) => Markup,
): Markup {
  const present = elementsOf(parent).find((child) => child.name === name);
  const others = parent.children.filter((child) => child !== present);
  return sorted({ ...parent, children: [...others, change(present ?? markup(name))] }, names);
}

function extended(parent: Markup, children: readonly Content[]): Markup {
  return { ...parent, children: [...parent.children, ...children] };
}

/** In the order that the schema asks for. A comment stays with the element after it. */
function sorted(parent: Markup, names: readonly string[]): Markup {
  const runs: { rank: number; content: Content[] }[] = [];
  let content: Content[] = [];
  for (const child of parent.children) {
    content.push(child);
    if (typeof child === 'string' || child.kind !== 'markup') continue;
    const rank = names.includes(child.name) ? names.indexOf(child.name) : (runs.at(-1)?.rank ?? 0);
    runs.push({ rank, content });
    content = [];
  }
  runs.sort((a, b) => a.rank - b.rank);
  return { ...parent, children: [...runs.flatMap((run) => run.content), ...content] };
}

function elementsOf({ children }: Markup): Markup[] {
  return children.filter((child) => typeof child !== 'string' && child.kind === 'markup');
}

function isNamed<Name extends string>(
  child: Content,
  name: Name,
): child is Markup & { name: Name } {
  return typeof child !== 'string' && child.kind === 'markup' && child.name === name;
}
