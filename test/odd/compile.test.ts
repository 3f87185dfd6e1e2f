import { describe, expect, it } from 'vitest';
import { toSchemaSyntax } from '../../src/odd/emit/grammar.js';
import { summaryOf } from '../../src/odd/prose.js';
import { writeRng } from '../../src/relaxng/write/xml.js';
import { SCHEMATRON } from '../../src/xml/namespaces.js';
import { childElements } from '../../src/xml/navigate.js';
import { type Case, check } from './cases.js';
import {
  attList,
  change,
  closed,
  compileText,
  content,
  contextsOf,
  customize,
  join,
  layer,
  oddWith,
  rule,
  SOURCE,
  schematronOf,
  XMLNS,
} from './tiny-source.js';

const typed = (datatype: string, bounds = '', rest = '') =>
  attList('rest', `<attDef ident="a"><datatype ${bounds}>${datatype}</datatype>${rest}</attDef>`);
const values = (...all: string[]) => all.map((value) => `<rest a="${value}"/>`);
const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

const CASES: Record<string, Record<string, Case>> = {
  selection: {
    'takes a module': {
      specs: '',
      valid: ['<score><title>Air</title><layer><note step="c" stem="up"/><rest/></layer></score>'],
      invalid: [layer('slur'), '<note step="h"/>'],
    },
    'takes only what @include names': {
      modules: '<moduleRef key="base" include="score title layer rest"/>',
      specs: '',
      valid: [layer('rest')],
      invalid: [layer('note')],
    },
    'leaves out what @except names': {
      modules: '<moduleRef key="base" except="rest"/>',
      specs: '',
      valid: [layer('note')],
      invalid: [layer('rest')],
    },
    'takes one element without its module': {
      specs: '<elementRef key="slur"/>',
      valid: [layer('slur')],
      invalid: ['<slur target="a"/>'],
    },
    'takes part of an attribute class': {
      specs: '<classRef key="att.note" except="oct"/>',
      valid: ['<note step="c" stem="up"/>'],
      invalid: ['<note oct="4"/>'],
    },
    'takes every module where none is named': {
      modules: '',
      specs: '',
      found: ['warning no-modules: mine'],
      valid: [layer('slur')],
    },
  },
  modes: {
    'replaces a spec whole': {
      specs:
        '<elementSpec ident="note" mode="replace"><classes><memberOf key="model.event"/></classes></elementSpec>',
      valid: [layer('note')],
      invalid: ['<note n="1"/>'],
    },
    'changes an addition that stands later': {
      specs: `${attList('chord', '<attDef ident="a"/>')}<elementSpec ident="chord">${join('model.event')}</elementSpec>`,
      valid: ['<chord a=""/>'],
    },
    'deletes a class from all its members': {
      specs: '<classSpec ident="att.note" type="atts" mode="delete"/>',
      valid: ['<note n="1"/>'],
      invalid: ['<note step="c"/>', '<note stem="up"/>'],
    },
    'deletes a model class with the way to its members': {
      specs: '<classSpec ident="model.silent" type="model" mode="delete"/>',
      valid: [layer('note')],
      invalid: [layer('rest')],
    },
    'changes a macroSpec through a dataSpec': {
      specs:
        '<dataSpec ident="data.COUNT" mode="change"><content><dataRef name="integer"/></content></dataSpec>',
      valid: ['<rest n="-1"/>'],
      invalid: ['<rest n="a"/>'],
    },
    'leaves one class and keeps the rest': {
      specs: change(
        'note',
        '<classes mode="change"><memberOf key="att.note" mode="delete"/></classes>',
      ),
      valid: ['<note n="1"/>'],
      invalid: ['<note step="c"/>'],
    },
    'renames an element, an attribute and a value': {
      specs: change(
        'note',
        `<altIdent>ton</altIdent><attList><attDef ident="stem" mode="change"><altIdent>hals</altIdent>
        <valList mode="change"><valItem ident="down" mode="change"><altIdent>ab</altIdent></valItem></valList></attDef></attList>`,
      ),
      valid: ['<layer><ton hals="ab"/></layer>'],
      invalid: [layer('note'), '<ton stem="up"/>', '<ton hals="down"/>'],
    },
  },
  attributes: {
    'requires one on one element only': {
      specs: attList('note', '<attDef ident="n" mode="change" usage="req"/>'),
      valid: ['<note n="1"/>', '<rest/>'],
      invalid: ['<note/>', '<note n="a"/>'],
    },
    'deletes an inherited one from one element only': {
      specs: attList('note', '<attDef ident="n" mode="delete"/>'),
      valid: ['<rest n="1"/>', '<note xml:id="a"/>'],
      invalid: ['<note n="1"/>'],
    },
    'borrows one with attRef': {
      specs: attList(
        'rest',
        '<attRef class="att.note" name="step"/><attRef name="att.stems.attribute.stem"/>',
      ),
      valid: ['<rest step="c" stem="up"/>'],
      invalid: ['<rest oct="4"/>'],
    },
    'makes alternatives of inherited ones': {
      specs: change(
        'note',
        '<attList org="choice"><attDef ident="step" mode="change" usage="req"/><attDef ident="oct" mode="change" usage="req"/></attList>',
      ),
      valid: ['<note step="c"/>', '<note oct="4"/>'],
      invalid: ['<note/>', '<note step="c" oct="4"/>'],
    },
    'keeps a group inside a choice together': {
      specs: change(
        'rest',
        '<attList org="choice"><attDef ident="a"/><attList><attDef ident="b"/><attDef ident="c"/></attList></attList>',
      ),
      valid: ['<rest b="" c=""/>', '<rest a=""/>'],
      invalid: ['<rest a="" c=""/>'],
    },
    'bounds a list': {
      specs: typed('<dataRef key="data.STEP"/>', 'minOccurs="2" maxOccurs="3"'),
      valid: values('c d', 'c d e'),
      invalid: values('c', 'c c c c', 'c h'),
    },
    'takes text in a list as tokens': {
      specs: typed('<textNode/>', 'maxOccurs="unbounded"'),
      valid: values('x y'),
      invalid: values(''),
    },
    'lets a semi-open list fall back on the datatype': {
      specs: typed(
        '<dataRef name="integer"/>',
        '',
        '<valList type="semi"><valItem ident="many"/></valList>',
      ),
      valid: values('many', '3'),
      invalid: values('few'),
    },
    'lets an open list only suggest': {
      specs: typed('<textNode/>', '', '<valList><valItem ident="many"/></valList>'),
      valid: values('few or so'),
    },
    'deletes a value list': {
      specs: attList(
        'note',
        '<attDef ident="stem" mode="change"><valList mode="delete"/></attDef>',
      ),
      valid: ['<note stem="any"/>'],
    },
    'applies facets and a restriction': {
      specs: typed(
        '<dataRef name="integer" restriction="\\d*0"><dataFacet name="maxInclusive" value="20"/></dataRef>',
      ),
      valid: values('20'),
      invalid: values('30', '15'),
    },
    'restricts a named datatype': {
      specs: typed('<dataRef key="data.COUNT" restriction="\\d"/>'),
      valid: values('9'),
      invalid: values('10', '0'),
    },
    'ignores the line breaks around a pattern': {
      specs: typed(
        '<rng:data type="token"><rng:param name="pattern">\n  [ab]+\n</rng:param></rng:data>',
      ),
      valid: values('ab'),
      invalid: values('c'),
    },
    'allows any text where the datatype is deleted': {
      specs: '<macroSpec ident="data.COUNT" mode="delete"/>',
      found: ['warning lost-reference: data.COUNT'],
      valid: ['<rest n="a b"/>'],
    },
    'adds values to a datatype that has no list': {
      specs:
        '<macroSpec ident="data.COUNT" mode="change"><content><valList mode="change"><valItem ident="many"/></valList></content></macroSpec>',
      valid: ['<rest n="many"/>', '<rest n="2"/>'],
      invalid: ['<rest n="few"/>'],
    },
  },
  content: {
    'reads Pure ODD inside a RELAX NG element or attribute': {
      specs: content(
        'layer',
        `<element ${RNG} name="pair"><attribute name="n"><dataRef xmlns="http://www.tei-c.org/ns/1.0" name="integer"/></attribute>
         <elementRef xmlns="http://www.tei-c.org/ns/1.0" key="rest" maxOccurs="2"/></element>`,
      ),
      valid: ['<layer><pair n="1"><rest/><rest/></pair></layer>'],
      invalid: ['<layer><pair n="x"><rest/></pair></layer>', '<layer><pair n="1"/></layer>'],
    },
    'mixes the two dialects': {
      specs: content(
        'layer',
        '<rng:oneOrMore><elementRef key="note"/><sequence minOccurs="0"><rng:ref name="rest"/></sequence></rng:oneOrMore>',
      ),
      valid: [layer('note', 'note', 'rest')],
      invalid: [layer('rest')],
    },
    'narrows a class': {
      specs: content('layer', '<classRef key="model.event" except="note"/>'),
      valid: [layer('rest')],
      invalid: [layer('note')],
    },
    'knows the names that grammars give to classes': {
      specs: content(
        'layer',
        '<rng:ref name="att.stems.attributes"/><rng:ref name="model.event_sequenceOptional"/>',
      ),
      valid: ['<layer stem="up"><rest/><note/></layer>', layer()],
      invalid: [layer('note', 'rest')],
    },
    'takes a reference with the prefix': {
      attributes: 'prefix="my_"',
      specs: content('layer', '<rng:ref name="my_note"/>'),
      valid: [layer('note')],
      invalid: [layer()],
    },
    "puts an inline element in the schema's namespace": {
      specs: content('layer', '<rng:element name="gap"><rng:ref name="note"/></rng:element>'),
      valid: ['<layer><gap><note/></gap></layer>'],
      invalid: [layer('gap')],
    },
    'lists the text of an element': {
      specs: change('title', closed('Air')),
      valid: ['<title>Air</title>'],
      invalid: ['<title>Jig</title>'],
    },
    'lets a wildcard require the namespace of the schema': {
      specs: content('layer', '<anyElement require="http://www.music-encoding.org/ns/mei"/>'),
      valid: [layer('whatever')],
      invalid: ['<layer><a xmlns="urn:a"/></layer>'],
    },
  },
  namespaces: {
    'has attributes of one local name in several': {
      specs: attList(
        'rest',
        `<attDef ident="n" ns="urn:x">${closed('x')}</attDef><attDef ident="xlink:href"/>`,
      ),
      valid: [
        '<rest xmlns:x="urn:x" xmlns:l="http://www.w3.org/1999/xlink" x:n="x" n="1" l:href="a"/>',
      ],
      invalid: ['<rest n="x"/>', '<rest href="a"/>'],
    },
    'has elements of one local name in two': {
      specs: `<elementSpec ident="note" ns="urn:x">${join('model.event')}<content><textNode/></content></elementSpec>`,
      valid: ['<layer><note xmlns="urn:x">See.</note><note step="c"/></layer>'],
      invalid: ['<layer><note>See.</note></layer>'],
    },
  },
  groups: {
    'follows references within and across files': {
      specs: '<specGrpRef target="parts/more.xml#outer"/>',
      files: {
        'parts/more.xml': `<div ${XMLNS}><specGrp xml:id="outer"><specGrpRef target="#inner"/><specGrpRef target="whole.xml"/></specGrp>
          <specGrp xml:id="inner">${attList('rest', '<attDef ident="a"/>')}</specGrp>
          <specGrp xml:id="other">${attList('rest', '<attDef ident="b"/>')}</specGrp></div>`,
        'parts/whole.xml': `<specGrp ${XMLNS}><moduleRef key="marks"/></specGrp>`,
      },
      valid: ['<rest a=""/>', layer('slur')],
      invalid: ['<rest b=""/>'],
    },
    'takes a group by XInclude': {
      specs: '<include xmlns="http://www.w3.org/2001/XInclude" href="more.xml"/>',
      files: {
        'more.xml': `<specGrp ${XMLNS}>${attList('rest', '<attDef ident="a"/>')}</specGrp>`,
      },
      valid: ['<rest a=""/>'],
    },
  },
  imports: {
    'prefixes a grammar, resolves its includes and ties it to a class': {
      attributes: 'prefix="my_"',
      specs: `<moduleRef url="art/art.rng" prefix="art_"><content>
        <rng:define name="my_model.event" combine="choice"><rng:ref name="art_note"/></rng:define>
        <rng:define name="art_inside" combine="choice"><rng:ref name="my_rest"/></rng:define></content></moduleRef>`,
      files: {
        'art/art.rng': `<grammar ${RNG} ns="urn:art"><include href="shapes.rng"/><start><ref name="note"/></start>
          <define name="note"><element name="picture"><ref name="inside"/></element></define></grammar>`,
        'art/shapes.rng': `<grammar ${RNG}><define name="inside"><element name="dot"><empty/></element></define></grammar>`,
      },
      valid: [
        '<layer><picture xmlns="urn:art"><dot/></picture><note/></layer>',
        '<layer><a:picture xmlns:a="urn:art"><rest/></a:picture></layer>',
      ],
      invalid: ['<layer><picture xmlns="urn:art"/></layer>'],
    },
    'reads the compact syntax, and lets content models refer to it': {
      specs: `<moduleRef url="art.rnc" prefix="art_"/>${content('layer', '<rng:ref name="art_dot"/>')}`,
      files: { 'art.rnc': 'default namespace = "urn:art"\ndot = element dot { empty }' },
      valid: ['<layer><dot xmlns="urn:art"/></layer>'],
      invalid: [layer('dot')],
    },
  },
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  it.each(Object.entries(cases))('%s', (_name, one) => void check(one));
});

describe('the model', () => {
  it('says where each attribute comes from, and what the customization did', () => {
    const { model } = customize(
      attList('note', '<attDef ident="n" mode="change" usage="rec"/><attDef ident="a"/>'),
    );
    const note = model.elements.get('note');
    expect(note?.origin).toBe('changed');
    expect(
      note?.attributes.map(
        (one) => `${one.name} ${one.definedIn} ${one.owner} ${one.usage} ${one.origin}`,
      ),
    ).toEqual([
      'xml:id att.common att.common opt source',
      'n att.common note rec changed',
      'stem att.stems att.stems opt source',
      'step att.note att.note opt source',
      'oct att.note att.note opt source',
      'a note note opt added',
    ]);
    expect([...model.omitted.keys()]).toEqual(['att.spanning', 'slur']);
  });

  it.each([
    [{}, '(note) A sound.'],
    [{ attributes: 'docLang="fr de"' }, '(note) Ein Ton.'],
    [{ attributes: 'docLang="de"', language: 'en-GB' }, '(note) A sound.'],
    [{ language: 'ja' }, '(note) A sound.'],
  ])('documents the grammar in the language of %o', (setting, text) => {
    const { model } = customize('', setting);
    expect(writeRng(toSchemaSyntax(model))).toContain(`<a:documentation>${text}</a:documentation>`);
  });

  it('replaces a description in every language, and keeps the gloss', () => {
    const { model } = customize(change('note', '<desc>A <gi>pitch</gi> &amp; more.</desc>'), {
      language: 'de',
    });
    const note = model.elements.get('note');
    expect(note && summaryOf(note, model.languages)).toBe('(note) A pitch & more.');
  });

  it('applies a change that stands in the prose, and reports an addition there', () => {
    const loose = `${attList('rest', '<attDef ident="a"/>')}<elementSpec ident="chord"/><specGrp xml:id="idle"/>`;
    const { accepts, found } = compileText(`<TEI ${XMLNS}>${oddWith('')}<div>${loose}</div></TEI>`);
    expect(accepts('<rest a=""/>')).toBe(true);
    expect(found).toEqual(['warning no-effect: chord', 'warning no-effect: idle']);
  });
});

describe('rules', () => {
  it('embeds in the grammar what it writes alone', () => {
    const rng = writeRng(toSchemaSyntax(customize(rule('all', 'mei:layer')).model));
    expect(rng.match(/<sch:rule context="[^"]*"/g)).toHaveLength(3);
    expect(rng).toContain('<sch:ns prefix="mei"');
  });

  it('drops those of a class that no element is in', () => {
    const { model } = customize(
      change('note', '<classes mode="change"><memberOf key="att.note" mode="delete"/></classes>'),
    );
    expect(contextsOf(model)).toEqual(['mei:note']);
  });

  it('keeps the rules of a constraint together, but for those of an older source', () => {
    const two = rule('two', 'mei:title')
      .replace(/<sch:rule.*rule>/, '$&$&')
      .replace('"schematron"', '"isoschematron"');
    expect(contextsOf(customize(two).model)).toContain('mei:title ; mei:title');
    const files = { 'source.xml': SOURCE.replace('</schemaSpec>', `${two}$&`) };
    expect(contextsOf(customize('', { files }).model).slice(0, 2)).toEqual([
      'mei:title',
      'mei:title',
    ]);
  });

  it('replaces one', () => {
    expect(
      contextsOf(
        customize(change('note', rule('noteNumbered', 'mei:note[@oct]', 'replace'))).model,
      ),
    ).toEqual(['mei:*[@stem]', 'mei:note[@oct]']);
  });

  it("leaves out what MEI's published grammars lack, until the customization takes it up", () => {
    const macro = `<macroSpec ident="data.PLACEMENT" module="base">${rule('constrain_place', 'mei:title')}${rule('other', 'mei:layer')}</macroSpec>`;
    const files = {
      'source.xml': SOURCE.replace(
        '<content><textNode/></content></elementSpec>',
        `<content><macroRef key="data.PLACEMENT"/></content></elementSpec>${macro}`,
      ),
    };
    const { model } = customize('', { files });
    expect(contextsOf(model)).toEqual(['mei:*[@stem]', 'mei:layer', 'mei:note']);
    expect(model.unpublished.map(({ ident }) => ident)).toEqual(['constrain_place']);
    const takenUp = customize('<constraintSpec ident="constrain_place" mode="change"/>', { files });
    expect(contextsOf(takenUp.model)).toContain('mei:title');
  });

  it('puts functions and global variables before the patterns, and declares their prefixes', () => {
    const body = `<sch:let name="all" value="//x:a"/><xsl:function name="x:f"><xsl:sequence select="1"/></xsl:function>`;
    const { model } = customize(
      `<constraintSpec ident="shared" xmlns:x="urn:x" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><constraint>${body}</constraint></constraintSpec>`,
    );
    expect(childElements(schematronOf(model)).map(({ name }) => name.local)).toEqual([
      'ns',
      'ns',
      'function',
      'let',
      'pattern',
      'pattern',
    ]);
    expect(model.namespaces.get('x')).toBe('urn:x');
  });

  it('carries the rules of an imported grammar over', () => {
    const pattern = `<ns xmlns="${SCHEMATRON}" prefix="art" uri="urn:art"/><pattern xmlns="${SCHEMATRON}"><rule context="art:dot"><assert test="@r">No radius.</assert></rule></pattern>`;
    const files = {
      'art.rng': `<grammar ${RNG}><define name="dot">${pattern}<element name="dot" ns="urn:art"><empty/></element></define></grammar>`,
    };
    const { model } = customize('<moduleRef url="art.rng"/>', { files });
    expect(contextsOf(model)).toContain('art:dot');
    expect(model.namespaces.get('art')).toBe('urn:art');
    expect(writeRng(toSchemaSyntax(model)).match(/context="art:dot"/g)).toHaveLength(1);
  });
});
