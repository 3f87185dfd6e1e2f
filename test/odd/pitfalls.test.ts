import { describe, expect, it } from 'vitest';
import { plainText } from '../../src/odd/prose.js';
import { SCHEMATRON } from '../../src/xml/namespaces.js';
import { attribute, childElements, descendantElements } from '../../src/xml/navigate.js';
import { isNcName } from '../../src/xml/parse/characters.js';
import { check } from './cases.js';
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
  rule,
  SOURCE,
  schematronOf,
  XMLNS,
} from './tiny-source.js';

/* Inputs on which ODD processors are known to go wrong. Chaining is in compiled-odd.test.ts. */

const BOTH_MODULES = '<moduleRef key="base"/><moduleRef key="marks"/>';
const bare = (ident: string, body = '<sch:assert test="@n">Number it.</sch:assert>') =>
  `<constraintSpec ident="${ident}" scheme="schematron"><constraint>${body}</constraint></constraintSpec>`;

describe('modes', () => {
  it('reports the deletion of a misspelt class, and offers the cure', () => {
    const { diagnostics } = check({
      specs: '<classSpec ident="att.stem" type="atts" mode="delete"/>',
      found: ['warning unknown-name: att.stem'],
      message: 'did you mean "att.stems"?',
      valid: ['<note stem="up"/>'],
    });
    expect(diagnostics[0]?.fixes?.map(({ text }) => text)).toEqual(['att.stems']);
  });

  it.each(['', 'mode="add"'])('keeps an element that is added again (%s), and warns', (mode) => {
    check({
      specs: `<elementSpec ident="title" ${mode}><content><empty/></content></elementSpec>`,
      found: ['warning already-exists: title'],
      valid: ['<score><title/><layer/></score>'],
      invalid: ['<title>Air</title>'],
    });
  });

  it('merges two changes to one element without doubling an attribute', () => {
    const { model } = check({
      specs:
        attList('rest', '<attDef ident="size"/>') +
        attList('rest', `<attDef ident="size" mode="change">${closed('cue')}</attDef>`),
      found: ['warning repeated: rest'],
      valid: ['<rest size="cue"/>'],
      invalid: ['<rest size="big"/>'],
    });
    expect(
      model.elements.get('rest')?.attributes.filter(({ name }) => name === 'size'),
    ).toHaveLength(1);
  });

  it('replaces all memberships where <classes> has no mode', () => {
    check({
      specs: change('note', '<classes><memberOf key="model.event"/></classes>'),
      valid: [layer('note')],
      invalid: ['<note n="1"/>', '<note step="c"/>'],
    });
  });

  it("keeps a class's remarks when one of its attributes changes", () => {
    const { model } = customize(
      attList('att.common', '<attDef ident="n" mode="change" usage="req"/>'),
    );
    expect(plainText(model.attributeClasses.get('att.common')?.remarks ?? [], [])).toBe(
      'Numbers need not be in order.',
    );
  });

  it('keeps the changes of two schemaSpecs apart', () => {
    const schema = (ident: string) =>
      `<schemaSpec ident="${ident}" source="source.xml"><moduleRef key="base"/>${attList('rest', `<attDef ident="${ident}"/>`)}</schemaSpec>`;
    const text = `<TEI ${XMLNS}>${schema('first')}${schema('second')}</TEI>`;
    const verdicts = [undefined, 'second'].map((schemaSpec) =>
      ['<rest first=""/>', '<rest second=""/>'].map(compileText(text, { schemaSpec }).accepts),
    );
    expect(verdicts).toEqual([
      [true, false],
      [false, true],
    ]);
  });
});

describe('attributes', () => {
  it.each(['change', 'replace', 'delete'])(
    'reports a %s in a class that does not hold the attribute',
    (mode) => {
      check({
        specs: attList('att.common', `<attDef ident="step" mode="${mode}">${closed('x')}</attDef>`),
        found: ['warning unknown-name: step'],
        message: '(it is in att.note)',
        valid: ['<note step="c"/>'],
        invalid: ['<note step="x"/>'],
      });
    },
  );

  const subclass = attList(
    'att.note',
    `<attDef ident="stem" mode="replace">${closed('left', 'right')}</attDef>`,
  );

  it('gives one attribute where a class replaces what it inherits', () => {
    check({ specs: subclass, valid: ['<note stem="left"/>'], invalid: ['<note stem="up"/>'] });
  });

  it('applies overrides subclass first, then element', () => {
    const list = '<valList mode="change"><valItem ident="right" mode="delete"/></valList>';
    check({
      specs: attList('note', `<attDef ident="stem" mode="change">${list}</attDef>`) + subclass,
      valid: ['<note stem="left"/>'],
      invalid: ['<note stem="right"/>', '<note stem="up"/>'],
    });
  });

  it('removes the overrides with the original', () => {
    check({
      specs: subclass + attList('att.stems', '<attDef ident="stem" mode="delete"/>'),
      found: ['warning no-effect: stem'],
      invalid: ['<note stem="left"/>', '<note stem="up"/>'],
    });
  });

  it("removes a source's overrides with the class of the original", () => {
    const override = `<attDef ident="stem" mode="replace">${closed('left')}</attDef><attDef ident="step">`;
    const files = { 'source.xml': SOURCE.replace('<attDef ident="step">', override) };
    check({ specs: '', files, valid: ['<note stem="left"/>'] });
    check({
      specs: '<classSpec ident="att.stems" type="atts" mode="delete"/>',
      files,
      invalid: ['<note stem="left"/>'],
    });
  });

  it('gives one attribute where an element replaces what two classes define', () => {
    const local = `<attList><attDef ident="target" mode="replace">${closed('#a')}</attDef></attList>`;
    check({
      modules: BOTH_MODULES,
      specs: change('rest', join('att.spanning') + local),
      valid: ['<rest target="#a"/>'],
      invalid: ['<rest target="#b"/>'],
    });
  });

  it('names both routes where nothing overrides what two classes define', () => {
    check({
      modules: BOTH_MODULES,
      specs: change('rest', join('att.spanning')),
      found: ['error duplicate-attribute: att.spanning'],
      message: '<rest> gets @target twice, from att.pointing and from att.spanning',
    });
  });

  it('allows one alternative of a choice in a class', () => {
    check({
      specs: change(
        'att.common',
        '<attList org="choice"><attDef ident="from"/><attDef ident="at"/></attList>',
      ),
      valid: ['<rest from="1" n="1"/>', '<rest at="1"/>', '<rest/>'],
      invalid: ['<rest from="1" at="1"/>'],
    });
  });

  it('deletes an attribute from a nested list', () => {
    check({
      specs: attList('att.note', '<attDef ident="oct" mode="delete"/>'),
      valid: ['<note step="c"/>'],
      invalid: ['<note oct="4"/>'],
    });
  });

  it('lets a new element change what it inherits', () => {
    check({
      specs: `<elementSpec ident="chord"><classes><memberOf key="att.stems"/><memberOf key="model.event"/></classes>
        <attList><attDef ident="stem" mode="change"><valList mode="change"><valItem ident="both"/></valList></attDef></attList></elementSpec>`,
      valid: ['<chord stem="both"/>', '<chord stem="up"/>'],
      invalid: ['<note stem="both"/>'],
    });
  });
});

describe('value lists', () => {
  it('takes deleted items from the original values of a datatype', () => {
    check({
      specs: `<dataSpec ident="data.STEP" mode="change"><content>
        <valList type="closed" mode="change"><valItem ident="d" mode="delete"/></valList></content></dataSpec>`,
      valid: ['<note step="c"/>', '<note step="e"/>'],
      invalid: ['<note step="d"/>'],
    });
  });

  it('keeps the descriptions of the other items when one is added', () => {
    const list =
      '<valList mode="change"><valItem ident="none" mode="add"><desc>Without.</desc></valItem></valList>';
    const { model } = customize(
      attList('att.stems', `<attDef ident="stem" mode="change">${list}</attDef>`),
    );
    const values = model.attributeClasses.get('att.stems')?.attributes[0]?.valueList?.values ?? [];
    expect(values.map(({ value, desc, origin }) => [value, plainText(desc, []), origin])).toEqual([
      ['up', 'Upwards.', 'source'],
      ['down', '', 'source'],
      ['none', 'Without.', 'added'],
    ]);
  });
});

describe('content models', () => {
  it.each([
    ['minOccurs="0" maxOccurs="2"', [0, 1, 2]],
    ['minOccurs="2" maxOccurs="unbounded"', [2, 3, 4, 5]],
    ['minOccurs="2" maxOccurs="4"', [2, 3, 4]],
    ['minOccurs="3" maxOccurs="3"', [3]],
    ['minOccurs="0" maxOccurs="0"', [0]],
    ['maxOccurs="40"', [1, 2, 3, 4, 5]],
    ['', [1]],
  ])('keeps the bounds %s exactly', (bounds, counts) => {
    const { accepts } = customize(content('layer', `<elementRef key="note" ${bounds}/>`));
    expect([0, 1, 2, 3, 4, 5].filter((n) => accepts(layer(...Array(n).fill('note'))))).toEqual(
      counts,
    );
  });

  it('refuses a minimum above the default maximum', () => {
    expect(customize(content('layer', '<elementRef key="note" minOccurs="2"/>')).found).toEqual([
      'error bounds: 2',
    ]);
  });

  it('expands a class with the members of its subclasses', () => {
    check({
      specs: content('layer', '<classRef key="model.event" expand="sequence"/>'),
      valid: [layer('rest', 'note')],
      invalid: [layer('note'), layer('rest')],
    });
  });

  it('makes an alternative to <empty> optional', () => {
    check({
      specs: content('layer', '<alternate><empty/><elementRef key="note"/></alternate>'),
      valid: [layer(), layer('note')],
      invalid: [layer('rest')],
    });
  });

  it('allows any order in a sequence that does not preserve it', () => {
    check({
      specs: content(
        'layer',
        '<sequence preserveOrder="false"><elementRef key="note"/><elementRef key="rest"/></sequence>',
      ),
      valid: [layer('note', 'rest'), layer('rest', 'note')],
      invalid: [layer('note')],
    });
  });

  it('makes a correct grammar of two wildcards in one content model', () => {
    const [a, b] = ['<a xmlns="urn:a" k="1">t<a/></a>', '<b xmlns="urn:b" xml:id="b"/>'];
    check({
      specs: content(
        'layer',
        '<sequence><anyElement require="urn:a"/><anyElement except="urn:a"/></sequence>',
      ),
      valid: [`<layer>${a}${b}</layer>`],
      invalid: [`<layer>${b}${b}</layer>`, `<layer>${a}${a}</layer>`, `<layer>${a}<note/></layer>`],
    });
  });

  it('removes the reference to a deleted element that was required, and warns', () => {
    check({
      specs: '<elementSpec ident="title" mode="delete"/>',
      found: ['warning lost-reference: title'],
      message: '<score> needs <title>',
      valid: ['<score><layer/></score>'],
    });
  });
});

describe('constraints', () => {
  const remove = (ident: string) =>
    `<constraintSpec ident="${ident}" scheme="schematron" mode="delete"/>`;

  it.each([
    ['in its element', change('note', remove('noteNumbered')), 'mei:*[@stem]'],
    ['from the schemaSpec', remove('noteNumbered'), 'mei:*[@stem]'],
    [
      'in its attribute',
      attList('att.stems', `<attDef ident="stem" mode="change">${remove('stemNumbered')}</attDef>`),
      'mei:note',
    ],
    ["from its attribute's class", change('att.stems', remove('stemNumbered')), 'mei:note'],
  ])('deletes one %s', (_, specs, left) => {
    expect(contextsOf(check({ specs }).model)).toEqual([left]);
  });

  it("includes one that stands in a module's group, with the module", () => {
    expect(contextsOf(customize('', { modules: BOTH_MODULES }).model)).toContain('mei:slur');
    expect(contextsOf(customize('').model)).not.toContain('mei:slur');
  });

  it.each([
    ['an element', change('rest', bare('a')), 'mei:rest'],
    ['a class', change('att.pointing', bare('a')), 'mei:rest'],
    [
      "an element's attribute",
      attList('rest', `<attDef ident="size">${bare('a')}</attDef>`),
      'mei:rest/@size',
    ],
    [
      "a class's attribute",
      attList('att.common', `<attDef ident="xml:id" mode="change">${bare('a')}</attDef>`),
      'mei:score/@xml:id | mei:layer/@xml:id | mei:note/@xml:id | mei:rest/@xml:id',
    ],
    [
      'an element of another namespace',
      `<elementSpec ident="mark" ns="urn:x" xmlns:x="urn:x">${join('model.event')}${bare('a')}</elementSpec>`,
      'x:mark',
    ],
  ])('gives bare assertions in %s their context', (_, specs, context) => {
    const { model } = check({ specs });
    expect(contextsOf(model)).toContain(context);
    expect([...model.namespaces.keys()]).toContain(context.split(':')[0]);
  });

  it('keeps a variable in the scope of the assertions beside it', () => {
    const body = '<sch:let name="v" value="."/><sch:assert test="$v">Empty.</sch:assert>';
    const { model } = customize(
      attList('rest', `<attDef ident="size">${bare('a', body)}</attDef>`),
    );
    const variables = descendantElements(schematronOf(model), SCHEMATRON, 'let');
    expect(
      variables.map(({ parent }) => parent.kind === 'element' && attribute(parent, 'context')),
    ).toEqual(['mei:rest/@size']);
  });

  it('gives each constraint one pattern, with a legal id of its own', () => {
    const two = '<sch:assert test="1">One.</sch:assert><sch:assert test="2">Two.</sch:assert>';
    const { model } = customize(
      change(
        'rest',
        `${bare('same', two)}${rule('same', 'mei:rest')}<attList><attDef ident="xml:id" mode="change">${bare('3 ids')}</attDef></attList>`,
      ),
    );
    const ids = childElements(schematronOf(model), SCHEMATRON, 'pattern').map(
      (one) => attribute(one, 'id') ?? '',
    );
    expect(new Set(ids).size).toBe(5);
    expect(ids.filter(isNcName)).toHaveLength(5);
  });
});
