import { describe, expect, it } from 'vitest';
import { writeCompiledOdd } from '../../src/odd/emit/compiled-odd.js';
import { plainText } from '../../src/odd/prose.js';
import { compareGrammars } from '../../src/relaxng/compare/compare.js';
import { RELAXNG, TEI } from '../../src/xml/namespaces.js';
import { attribute, childElements, descendantElements } from '../../src/xml/navigate.js';
import { check } from './cases.js';
import {
  attList,
  change,
  closed,
  compileText,
  content,
  contextsOf,
  customize,
  grammarOf,
  join,
  layer,
  oddWith,
  rule,
  type Setting,
  XMLNS,
} from './tiny-source.js';

const compiled = (specs: string, setting?: Setting) =>
  writeCompiledOdd(customize(specs, setting).model, 'memory:/compiled.odd');
const ART = { 'art/art.rnc': 'dot = element dot { empty }' };

describe('a compiled ODD builds to the same schema, with no source and no complaint', () => {
  it.each<[string, string, Setting?]>([
    ['as the source has it', ''],
    [
      'with deletions',
      `<elementSpec ident="rest" mode="delete"/>${attList('note', '<attDef ident="n" mode="delete"/>')}`,
    ],
    [
      'with overrides',
      attList(
        'note',
        `<attDef ident="n" mode="change" usage="req"/><attDef ident="stem" mode="replace"/><attDef ident="step" mode="change">${closed('x')}</attDef>`,
      ),
    ],
    [
      'with one of two namesakes',
      change(
        'rest',
        `${join('att.spanning')}<attList><attRef class="att.spanning" name="target"/></attList>`,
      ),
      { modules: '<moduleRef key="base"/><moduleRef key="marks"/>' },
    ],
    ['with borrowed attributes', attList('rest', '<attRef class="att.note" name="stem"/>')],
    [
      'with alternatives',
      change(
        'note',
        '<attList org="choice"><attRef class="att.note" name="step"/><attList><attDef ident="a"/><attDef ident="b" usage="req"/></attList></attList>',
      ),
    ],
    [
      'with other names',
      change(
        'note',
        '<altIdent>ton</altIdent><attList><attDef ident="n" mode="change"><altIdent>nr</altIdent></attDef></attList>',
      ),
    ],
    [
      'with other namespaces',
      `<elementSpec ident="note" ns="urn:x">${join('model.event')}<attList><attDef ident="a" ns="urn:y"/><attDef ident="xlink:href"/></attList></elementSpec>`,
    ],
    [
      'with wildcards and bounds',
      content(
        'layer',
        '<anyElement/><classRef key="model.event" expand="sequence" maxOccurs="3"/><classRef key="att.stems"/>',
      ),
    ],
    [
      'with values added to a datatype',
      '<macroSpec ident="data.COUNT" mode="change"><valList mode="change"><valItem ident="many"/></valList></macroSpec>',
    ],
    [
      'with rules',
      rule('all', 'mei:layer') +
        change(
          'rest',
          '<constraintSpec ident="a"><constraint><sch:assert test="@n">No.</sch:assert></constraint></constraintSpec>',
        ),
    ],
    [
      'with an import',
      '<moduleRef url="art/art.rnc" prefix="a_"><content><rng:define name="m_model.event" combine="choice"><rng:ref name="a_dot"/><rng:ref name="m_rest"/></rng:define></content></moduleRef>',
      { files: ART, attributes: 'prefix="m_"' },
    ],
  ])('%s', (_, specs, setting) => {
    const { model } = customize(specs, setting);
    const again = compileText(compiled(specs, setting), { files: { ...ART, 'source.xml': '' } });
    expect(again.diagnostics).toEqual([]);
    expect(compareGrammars(grammarOf(model), grammarOf(again.model)).differences).toEqual([]);
    expect(contextsOf(again.model).sort()).toEqual(contextsOf(model).sort());
  });
});

describe('chaining on a compiled ODD', () => {
  const chained = (specs: string) => ({
    attributes: 'source="compiled.odd"',
    files: { 'compiled.odd': compiled(specs) },
  });

  it('lets a change to a class through to the elements that override it', () => {
    check({
      ...chained(attList('note', '<attDef ident="stem" mode="change" usage="req"/>')),
      specs: attList(
        'att.stems',
        `<attDef ident="stem" mode="change"><defaultVal>left</defaultVal>${closed('left')}</attDef>`,
      ),
      valid: ['<note stem="left"/>'],
      invalid: ['<note/>', '<note stem="up"/>'],
    });
  });

  it("can change a datatype's list", () => {
    check({
      ...chained(''),
      specs:
        '<dataSpec ident="data.STEP" mode="change"><valList mode="change"><valItem ident="c" mode="delete"/></valList></dataSpec>',
      valid: ['<note step="d"/>'],
      invalid: ['<note step="c"/>'],
    });
  });

  it('pulls a module from another source, and compiles to a complete ODD in turn', () => {
    const { model } = check({
      ...chained(''),
      specs: '<moduleRef key="marks" source="source.xml"/>',
      valid: [layer('slur', 'note')],
    });
    const { document } = compileText(writeCompiledOdd(model, 'memory:/next.odd')).model;
    const modules = descendantElements(document, TEI, 'moduleSpec').map((one) =>
      attribute(one, 'ident'),
    );
    expect(modules).toEqual(['base', 'marks']);
  });
});

describe('the markup of a compiled ODD', () => {
  const read = (text: string) => compileText(text).model;

  it('has no empty list where all attributes are gone, and no reference to what is deleted', () => {
    const { document } = read(
      compiled(
        `${attList('att.pointing', '<attDef ident="target" mode="delete"/>')}<elementSpec ident="title" mode="delete"/>`,
      ),
    );
    expect(
      descendantElements(document, TEI, 'attList').filter((list) => !list.firstElement),
    ).toEqual([]);
    expect(
      descendantElements(document, RELAXNG, 'ref').map((one) => attribute(one, 'name')),
    ).not.toContain('title');
  });

  it('puts the children of a spec in order', () => {
    const model = read(
      compiled(
        change(
          'note',
          '<remarks/><exemplum/><attList><attDef ident="a"/></attList><altIdent>ton</altIdent>',
        ),
      ),
    );
    const { node } = model.elements.get('note') ?? { node: model.schemaSpec };
    expect(
      childElements(node)
        .map(({ name }) => name.local)
        .join(' '),
    ).toBe('altIdent gloss desc desc classes content constraintSpec attList exemplum remarks');
  });

  it("keeps the header and the prose, and the language of the source's descriptions", () => {
    const text = `<TEI ${XMLNS} xml:lang="de"><teiHeader>Kopf</teiHeader><text><p>Vorwort</p>${oddWith('<specGrpRef target="#g"/>')}<specGrp xml:id="g"/></text></TEI>`;
    const written = writeCompiledOdd(compileText(text).model, 'memory:/compiled.odd');
    expect(written).toContain('<teiHeader>Kopf</teiHeader>');
    expect(written).toContain('<p>Vorwort</p>');
    expect(written).not.toContain('specGrp');
    const common = read(written).attributeClasses.get('att.common');
    expect(common?.desc.map((one) => [attribute(one, 'xml:lang'), plainText([one], [])])).toEqual([
      ['en', 'What all have.'],
    ]);
  });

  it('names an import relative to its own place', () => {
    const { model } = customize('<moduleRef url="art/art.rnc"/>', { files: ART });
    const at = (url: string) =>
      writeCompiledOdd(
        {
          ...model,
          imports: model.imports.map((one) => ({ ...one, url: 'file:///p/art/art.rnc' })),
        },
        url,
      );
    expect(at('file:///p/build/mine.compiled.odd')).toContain('url="../art/art.rnc"');
  });
});
