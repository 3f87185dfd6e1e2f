import { sourceOf } from '../../src/diagnostics/source.js';
import { type CompileOptions, compileOdd } from '../../src/odd/compile.js';
import { toSchemaSyntax } from '../../src/odd/emit/grammar.js';
import { writeSchematron } from '../../src/odd/emit/schematron.js';
import type { Model } from '../../src/odd/model.js';
import { loadGrammar } from '../../src/relaxng/load.js';
import { createGrammarValidator } from '../../src/relaxng/validator.js';
import { writeRng } from '../../src/relaxng/write/xml.js';
import { MEI, SCHEMATRON } from '../../src/xml/namespaces.js';
import { attribute, childElements, descendantElements } from '../../src/xml/navigate.js';
import { parseXml, readXml } from '../../src/xml/read.js';
import { memoryResources, NO_RESOURCES } from '../../src/xml/resources.js';

export const XMLNS = `xmlns="http://www.tei-c.org/ns/1.0" xmlns:rng="http://relaxng.org/ns/structure/1.0" xmlns:sch="${SCHEMATRON}"`;

export const rule = (ident: string, context: string, mode = 'add') =>
  `<constraintSpec ident="${ident}" scheme="schematron" mode="${mode}"><constraint>
     <sch:rule context="${context}"><sch:assert test="@n">Number it.</sch:assert></sch:rule>
   </constraint></constraintSpec>`;

/** A source in the manner of MEI's, small enough to keep in mind. */
export const SOURCE = `<TEI ${XMLNS}><text><body><schemaSpec ident="tiny" ns="${MEI}" start="score">
<specGrp>
  <moduleSpec ident="base"><desc>What every score has.</desc></moduleSpec>
  <dataSpec ident="data.STEP" module="base"><content><valList type="closed">
    <valItem ident="c"><desc>Do.</desc></valItem><valItem ident="d"><desc>Re.</desc></valItem><valItem ident="e"/>
  </valList></content></dataSpec>
  <macroSpec ident="data.COUNT" module="base" type="dt"><content><rng:data type="positiveInteger"/></content></macroSpec>
  <macroSpec ident="macro.events" module="base" type="pe">
    <content><rng:zeroOrMore><rng:ref name="model.event"/></rng:zeroOrMore></content>
  </macroSpec>
  <classSpec ident="att.common" module="base" type="atts">
    <desc>What all have.</desc>
    <attList>
      <attDef ident="xml:id"><datatype><rng:data type="ID"/></datatype></attDef>
      <attDef ident="n"><desc>A number.</desc><datatype><rng:ref name="data.COUNT"/></datatype></attDef>
    </attList>
    <remarks><p>Numbers need not be in order.</p></remarks>
  </classSpec>
  <classSpec ident="att.stems" module="base" type="atts"><attList>
    <attDef ident="stem"><desc>Its direction.</desc>
      ${rule('stemNumbered', 'mei:*[@stem]')}
      <defaultVal>up</defaultVal>
      <valList type="closed"><valItem ident="up"><desc>Upwards.</desc></valItem><valItem ident="down"/></valList>
    </attDef>
  </attList></classSpec>
  <classSpec ident="att.note" module="base" type="atts">
    <classes><memberOf key="att.stems"/></classes>
    <attList>
      <attDef ident="step"><datatype><dataRef key="data.STEP"/></datatype></attDef>
      <attList><attDef ident="oct"/></attList>
    </attList>
  </classSpec>
  <classSpec ident="att.pointing" module="base" type="atts"><attList><attDef ident="target"/></attList></classSpec>
  <classSpec ident="model.event" module="base" type="model"/>
  <classSpec ident="model.silent" module="base" type="model"><classes><memberOf key="model.event"/></classes></classSpec>
  <elementSpec ident="score" module="base">
    <classes><memberOf key="att.common"/></classes>
    <content><rng:ref name="title"/><rng:oneOrMore><rng:ref name="layer"/></rng:oneOrMore></content>
  </elementSpec>
  <elementSpec ident="title" module="base"><content><textNode/></content></elementSpec>
  <elementSpec ident="layer" module="base">
    <classes><memberOf key="att.common"/></classes><content><macroRef key="macro.events"/></content>
  </elementSpec>
  <elementSpec ident="note" module="base">
    <gloss>note</gloss><desc xml:lang="en">A sound.</desc><desc xml:lang="de">Ein Ton.</desc>
    <classes><memberOf key="att.common"/><memberOf key="att.note"/><memberOf key="model.event"/></classes>
    <content><empty/></content>
    ${rule('noteNumbered', 'mei:note')}
  </elementSpec>
  <elementSpec ident="rest" module="base">
    <classes><memberOf key="att.common"/><memberOf key="att.pointing"/><memberOf key="model.silent"/></classes>
    <content><empty/></content>
  </elementSpec>
</specGrp>
<specGrp>
  <moduleSpec ident="marks"/>
  <classSpec ident="att.spanning" module="marks" type="atts"><attList>
    <attDef ident="target"><datatype><dataRef name="anyURI"/></datatype></attDef>
  </attList></classSpec>
  <elementSpec ident="slur" module="marks">
    <classes><memberOf key="att.spanning"/><memberOf key="model.event"/></classes><content><empty/></content>
  </elementSpec>
  ${rule('slursApart', 'mei:slur')}
</specGrp>
</schemaSpec></body></text></TEI>`;

export interface Setting extends Partial<CompileOptions> {
  /** Further attributes of the `schemaSpec`. */
  attributes?: string;
  /** In place of a reference to the module `base`. */
  modules?: string;
  files?: Record<string, string>;
}

export function oddWith(
  specs: string,
  { attributes = '', modules = '<moduleRef key="base"/>' }: Setting = {},
) {
  const source = attributes.includes('source=') ? '' : 'source="source.xml"';
  return `<schemaSpec ${XMLNS} ident="mine" ${source} ${attributes}>${modules}\n${specs}</schemaSpec>`;
}

export function readOdd(text: string, files: Setting['files'] = {}) {
  const resources = memoryResources({ 'source.xml': SOURCE, 'mine.odd': text, ...files });
  return { document: readXml(sourceOf(text, 'mine.odd'), { resources }), resources };
}

export function compileText(text: string, setting: Setting = {}) {
  const { document, resources } = readOdd(text, setting.files);
  const { model, diagnostics } = compileOdd(document, { resources, ...setting });
  const lines = text.split('\n');
  return {
    model,
    diagnostics,
    /** Each as "severity code: the marked text", notes aside. */
    found: diagnostics
      .filter(({ severity }) => severity !== 'info')
      .map(({ severity, code, line, column, endColumn }) => {
        return `${severity} ${code}: ${lines[line - 1]?.slice(column - 1, endColumn - 1)}`;
      }),
    accepts: (xml: string) => accepts(model, xml),
  };
}

export function customize(specs: string, setting: Setting = {}) {
  return compileText(oddWith(specs, setting), setting);
}

export function grammarOf(model: Model) {
  const content = writeRng(toSchemaSyntax(model));
  return loadGrammar({ name: 'mine.rng', url: 'memory:/mine.rng', content }, NO_RESOURCES).grammar;
}

/** Checks a fragment against the written grammar, as whatever element it is. */
function accepts(model: Model, xml: string) {
  const grammar = grammarOf({ ...model, start: [...model.elements.keys()] });
  const document = parseXml(sourceOf(xml.replace(/^<[\w:]+/, `$& xmlns="${MEI}"`)));
  return createGrammarValidator(grammar).validate(document).length === 0;
}

export function schematronOf(model: Model) {
  return parseXml(sourceOf(writeSchematron(model))).root;
}

/** For each pattern, the contexts of its rules. */
export function contextsOf(model: Model) {
  return childElements(schematronOf(model), SCHEMATRON, 'pattern').map((pattern) =>
    descendantElements(pattern, SCHEMATRON, 'rule')
      .map((one) => attribute(one, 'context'))
      .join(' ; '),
  );
}

export const change = (ident: string, body: string) =>
  ident.startsWith('att.')
    ? `<classSpec ident="${ident}" type="atts" mode="change">${body}</classSpec>`
    : `<elementSpec ident="${ident}" mode="change">${body}</elementSpec>`;
export const attList = (ident: string, attDefs: string) =>
  change(ident, `<attList>${attDefs}</attList>`);
export const content = (ident: string, model: string) =>
  change(ident, `<content>${model}</content>`);
export const join = (key: string) => `<classes mode="change"><memberOf key="${key}"/></classes>`;
export const closed = (...values: string[]) =>
  `<valList type="closed" mode="replace">${values.map((value) => `<valItem ident="${value}"/>`).join('')}</valList>`;
export const layer = (...children: string[]) =>
  `<layer>${children.map((name) => `<${name}/>`).join('')}</layer>`;
