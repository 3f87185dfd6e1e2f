import { Failure } from '../../diagnostics/failure.js';
import type { Source } from '../../diagnostics/source.js';
import { MAX_REFERENCE_DEPTH } from '../../xml/limits.js';
import { SCHEMATRON, XSLT } from '../../xml/namespaces.js';
import { attribute, baseUrlOf, childElements } from '../../xml/navigate.js';
import { diagnoseNode } from '../../xml/place.js';
import { readXml } from '../../xml/read.js';
import { type Resources, resolveUrl } from '../../xml/resources.js';
import type { Element } from '../../xml/tree.js';

const SCHEMATRON_1_5 = 'http://www.ascc.net/xml/schematron';
/** Files that include each other many times over could otherwise take for ever. */
const MAX_INCLUDES = 10_000;

export function isSchematron({ name }: Element, local = name.local): boolean {
  return name.local === local && (name.uri === SCHEMATRON || name.uri === SCHEMATRON_1_5);
}

export function isXslt({ name }: Element, local = name.local): boolean {
  return name.uri === XSLT && name.local === local;
}

export function invalid(element: Element, message: string): Failure {
  const diagnostic = diagnoseNode(element, {
    source: 'rules',
    code: 'schematron-invalid',
    message,
  });
  return new Failure(`the rules in ${element.source.name} have an error`, [diagnostic]);
}

export function required(element: Element, name: string): string {
  const value = attribute(element, name);
  if (value === undefined) throw invalid(element, `<${element.name.qualified}> needs @${name}`);
  return value;
}

/** Puts what `include`, `extends/@href`, `xsl:include` and `xsl:import` name in their place. */
export class Inclusions {
  /** For each file that was read, the addresses that led to it. */
  private readonly trails = new Map<Source, readonly string[]>();

  constructor(private readonly resources: Resources) {}

  childrenOf(parent: Element): Element[] {
    return this.resolve(childElements(parent));
  }

  resolve(elements: readonly Element[]): Element[] {
    return elements.flatMap((element) => {
      if (isXslt(element, 'include') || isXslt(element, 'import'))
        return this.childrenOf(this.targetOf(element));
      const extendsFile =
        isSchematron(element, 'extends') && attribute(element, 'href') !== undefined;
      const target =
        extendsFile || isSchematron(element, 'include') ? this.targetOf(element) : element;
      if (extendsFile || isSchematron(target, 'schema')) return this.childrenOf(target);
      return target === element ? [element] : this.resolve([target]);
    });
  }

  private targetOf(reference: Element): Element {
    const address = resolveUrl(required(reference, 'href'), baseUrlOf(reference));
    const trail = this.trails.get(reference.source) ?? [reference.source.url];
    if (trail.includes(address)) throw invalid(reference, 'the includes go round in a circle');
    if (trail.length > MAX_REFERENCE_DEPTH || this.trails.size > MAX_INCLUDES) {
      throw invalid(
        reference,
        `includes nest more than ${MAX_REFERENCE_DEPTH} deep, or number more than ${MAX_INCLUDES}`,
      );
    }
    const [url = '', id] = address.split('#');
    try {
      const { resources } = this;
      const { root, elements, source } = readXml(resources.read(url), {
        resources,
        externalEntities: true,
      });
      this.trails.set(source, [...trail, address]);
      const target = id
        ? elements.find((each) => (attribute(each, 'id') ?? attribute(each, 'xml:id')) === id)
        : root;
      if (target) return target;
      throw new Failure(`${source.name} has no element with the id "${id}"`);
    } catch (error) {
      throw error instanceof Failure && error.diagnostics.length === 0
        ? invalid(reference, error.message)
        : error;
    }
  }
}
