import { nearestName } from '../../diagnostics/suggest.js';
import { list, quote } from '../../diagnostics/wording.js';
import { RELAXNG, RELAXNG_ANNOTATIONS, SCHEMATRON, TEI, XSLT } from '../../xml/namespaces.js';
import { attribute, childElements } from '../../xml/navigate.js';
import { isNcName } from '../../xml/parse/characters.js';
import { nameSpan, pathOf } from '../../xml/place.js';
import type { Element } from '../../xml/tree.js';
import { at, type Findings, type Place } from '../findings.js';
import { EXPANSIONS } from '../resolve/expand.js';
import { oddName, PURE_ODD, word } from '../vocabulary.js';

/* The compiler passes over what it does not know. This tells the author when that is a slip. */

interface Shape {
  readonly needs?: string;
  readonly attributes: string;
  readonly children: string;
}

const PROSE = 'altIdent equiv gloss desc exemplum remarks listRef';
const SPECS = 'moduleSpec elementSpec classSpec macroSpec dataSpec constraintSpec';
const REFERENCES = 'elementRef classRef macroRef dataRef';
const TOP = `${PROSE} ${SPECS} ${REFERENCES} moduleRef specGrp specGrpRef outputRendition rendition constraintDecl p`;
const CONTENT = PURE_ODD.join(' ');
const BOUNDS = 'minOccurs maxOccurs';
const SPEC = 'ident mode module prefix';

const SHAPES: Readonly<Record<string, Shape>> = {
  schemaSpec: {
    needs: 'ident',
    attributes: 'ident start ns prefix source docLang targetLang',
    children: TOP,
  },
  moduleRef: { attributes: 'key url prefix include except source', children: 'content' },
  specGrpRef: { needs: 'target', attributes: 'target', children: '' },
  elementSpec: {
    needs: 'ident',
    attributes: `${SPEC} ns`,
    children: `${PROSE} classes content valList constraintSpec attList model modelGrp modelSequence`,
  },
  classSpec: {
    needs: 'ident',
    attributes: `${SPEC} type`,
    children: `${PROSE} classes constraintSpec attList`,
  },
  macroSpec: {
    needs: 'ident',
    attributes: `${SPEC} type`,
    children: `${PROSE} content valList constraintSpec`,
  },
  dataSpec: {
    needs: 'ident',
    attributes: SPEC,
    children: `${PROSE} content dataRef valList constraintSpec`,
  },
  constraintSpec: {
    needs: 'ident',
    attributes: 'ident mode scheme',
    children: `${PROSE} constraint`,
  },
  classes: { attributes: 'mode', children: 'memberOf' },
  memberOf: { needs: 'key', attributes: 'key mode', children: '' },
  attList: { attributes: 'org', children: 'attDef attRef attList' },
  attRef: { attributes: 'class name', children: '' },
  attDef: {
    needs: 'ident',
    attributes: 'ident mode usage ns',
    children: `${PROSE} datatype constraintSpec defaultVal valList valDesc`,
  },
  valList: { attributes: 'type mode', children: 'valItem' },
  valItem: { needs: 'ident', attributes: 'ident mode', children: `${PROSE} paramList` },
  datatype: { attributes: BOUNDS, children: CONTENT },
  content: { attributes: '', children: CONTENT },
  sequence: { attributes: `${BOUNDS} preserveOrder`, children: CONTENT },
  interleave: { attributes: BOUNDS, children: CONTENT },
  alternate: { attributes: BOUNDS, children: CONTENT },
  elementRef: { attributes: `key ${BOUNDS}`, children: '' },
  macroRef: { attributes: 'key', children: '' },
  classRef: { attributes: `key expand include except ${BOUNDS}`, children: '' },
  dataRef: { attributes: 'key name ref restriction', children: 'dataFacet' },
  dataFacet: { needs: 'name', attributes: 'name value', children: '' },
  anyElement: { attributes: `require except ${BOUNDS}`, children: '' },
};

/** Attributes that TEI allows in many places, and that are near enough to some of ODD's to be taken for slips. */
const GLOBAL_ATTRIBUTES = [
  'module',
  'n',
  'rend',
  'resp',
  'next',
  'prev',
  'type',
  'status',
  'style',
];

/** RELAX NG's elements, which fall into TEI's namespace where their prefix is forgotten. */
const LACKING_PREFIX = 'ref data value text choice group optional zeroOrMore oneOrMore list'.split(
  ' ',
);

const MODES = ['add', 'change', 'replace', 'delete'];
const VALUES: Readonly<Record<string, readonly string[]>> = {
  mode: MODES,
  'classes mode': ['change', 'replace'],
  'attDef usage': ['req', 'rec', 'opt', 'mwa', 'rwa'],
  'attList org': ['group', 'choice'],
  'valList type': ['closed', 'semi', 'open'],
  'classSpec type': ['atts', 'model'],
  'classRef expand': EXPANSIONS,
};

export function checkMarkup(
  schemaSpec: Element,
  declarations: readonly Element[],
  findings: Findings,
): void {
  if (!findings.owns(schemaSpec)) return;
  checkAttributes(schemaSpec, SHAPES.schemaSpec as Shape, findings);
  const ident = word(schemaSpec, 'ident');
  if (ident && !/^[\p{L}\p{N}_][\p{L}\p{N}_.+ -]*$/u.test(ident)) {
    const message = `${quote(ident)} cannot name the files that are built; use letters, digits, "-", "_" and "."`;
    findings.error(at(schemaSpec), 'markup', message);
  }
  for (const holder of [schemaSpec, ...declarations]) {
    const prefix = word(holder, 'prefix');
    if (!prefix || isNcName(prefix)) continue;
    findings.error(
      at(holder, 'prefix'),
      'markup',
      `${quote(prefix)} cannot start the name of a definition`,
    );
  }
  for (const declaration of declarations) {
    // A group may hold any prose between its specs.
    const isInGroup = declaration.parent !== schemaSpec;
    const isProse = isInGroup && !nearestName(declaration.name.local, TOP.split(' '));
    check(declaration, isProse ? `${TOP} ${oddName(declaration)}` : TOP, findings);
  }
}

function check(element: Element, allowed: string, findings: Findings): void {
  const name = oddName(element);
  const names = allowed.split(' ');
  const parent = (element.parent as Element).name.qualified;
  if (element.name.uri === RELAXNG && allowed === CONTENT) {
    for (const child of childElements(element)) check(child, CONTENT, findings);
  } else if (name !== '' && !names.includes(name)) {
    const message = `<${name}> means nothing in <${parent}>, and is left out`;
    if (allowed === CONTENT && LACKING_PREFIX.includes(name))
      findings.warn(nameOf(element), 'markup', `${message}; did you mean <rng:${name}>?`);
    else findings.unknown(nameOf(element), message, name, names, { code: 'markup' });
  } else if (name === '' && isMisplaced(element, names)) {
    const message = `<${element.name.qualified}> means nothing in <${parent}>, and is left out`;
    const cure = names.includes(element.name.local) ? `; its namespace should be ${TEI}` : '';
    findings.warn(nameOf(element), 'markup', message + cure);
  } else if (name === 'constraint') {
    checkConstraint(element, findings);
  } else if (Object.hasOwn(SHAPES, name)) {
    const shape = SHAPES[name] as Shape;
    checkAttributes(element, shape, findings);
    for (const child of childElements(element)) check(child, shape.children, findings);
  }
}

/** Other vocabularies may annotate an ODD, but these three have their places. */
function isMisplaced({ name }: Element, allowed: readonly string[]): boolean {
  if (name.uri === RELAXNG_ANNOTATIONS) return false;
  return name.uri === RELAXNG || name.uri === SCHEMATRON || allowed.includes(name.local);
}

function checkAttributes(element: Element, { needs, attributes }: Shape, findings: Findings): void {
  const kind = element.name.local;
  const needed = needs && attribute(element, needs);
  if (needs && (needed === undefined || (needed.trim() === '' && kind !== 'valItem'))) {
    findings.error(nameOf(element), 'markup', `<${kind}> needs @${needs}`);
  } else if (needed && /^(class|macro|data)Spec$/.test(kind) && !isNcName(needed.trim())) {
    findings.error(at(element), 'markup', `${quote(needed)} is not an XML name without a colon`);
  } else if (kind === 'moduleRef' && !word(element, 'key') && !word(element, 'url')) {
    findings.error(nameOf(element), 'markup', '<moduleRef> needs @key or @url');
  }
  const known = attributes.split(' ');
  for (const node of element.attributes) {
    const name = node.name.qualified;
    if (known.includes(name)) {
      checkValue(element, name, findings);
    } else if (
      node.name.uri === '' &&
      !GLOBAL_ATTRIBUTES.includes(name) &&
      nearestName(name, known)
    ) {
      const place = { ...nameSpan(node), path: pathOf(node) };
      findings.unknown(place, `<${kind}> has no attribute "${name}"`, name, known, {
        code: 'markup',
      });
    }
  }
}

function checkValue(element: Element, name: string, findings: Findings): void {
  const values = VALUES[`${element.name.local} ${name}`] ?? VALUES[name];
  const value = word(element, name) ?? '';
  if (!values || values.includes(value)) return;
  const message = `@${name} is ${quote(value)}, and not ${list(values)}`;
  // To guess at a mode could turn a deletion into an addition.
  const severity = name === 'mode' && !MODES.includes(value) ? 'error' : 'warning';
  findings.unknown(at(element, name), message, value, values, { code: 'markup', severity });
}

const IN_CONSTRAINT = [
  'ns',
  'let',
  'pattern',
  'rule',
  'assert',
  'report',
  'diagnostics',
  'properties',
];

function checkConstraint(constraint: Element, findings: Findings): void {
  if (!/schematron/i.test(word(constraint.parent as Element, 'scheme') ?? 'schematron')) return;
  for (const child of childElements(constraint)) {
    const { uri, local, qualified } = child.name;
    if (uri === XSLT || (uri === SCHEMATRON && ['p', 'title', ...IN_CONSTRAINT].includes(local)))
      continue;
    const message = `<${qualified}> is left out, and checks nothing`;
    const cure = uri === SCHEMATRON ? '' : `; ISO Schematron's namespace is ${SCHEMATRON}`;
    findings.unknown(nameOf(child), message + cure, local, IN_CONSTRAINT, {
      code: 'unchecked-constraint',
    });
  }
}

function nameOf(element: Element): Place {
  return { ...nameSpan(element), path: pathOf(element) };
}
