import fc from 'fast-check';
import fontoxpath from 'fontoxpath';
import { expect, test } from 'vitest';
import { pathOf } from '../../src/xml/place.js';
import { NO_RESOURCES } from '../../src/xml/resources.js';
import { createFrame, createRun } from '../../src/xpath/frame.js';
import { compilePattern } from '../../src/xpath/patterns/match.js';
import { AXES } from '../../src/xpath/syntax/expression.js';
import { evaluate, parse } from '../support/xpath.js';

const NODE_TYPES = { element: 1, attribute: 2, text: 3, comment: 8, document: 9 };

/** The little of a DOM that fontoxpath reads, for each node of our tree. */
function domOf(node, parentNode = null, all = new Map()) {
  const { local = null, qualified = null } = node.name ?? {};
  const dom = {
    node,
    parentNode,
    nodeType: NODE_TYPES[node.kind],
    localName: local,
    nodeName: qualified,
    name: qualified,
    namespaceURI: null,
    prefix: null,
    data: node.value,
    value: node.value,
    ownerElement: parentNode,
  };
  all.set(node, dom);
  const childNodes = (node.children ?? []).map((child) => domOf(child, dom, all).get(child));
  const attributes = (node.attributes ?? []).map((each) => domOf(each, dom, all).get(each));
  for (const [i, child] of childNodes.entries())
    Object.assign(child, {
      previousSibling: childNodes[i - 1] ?? null,
      nextSibling: childNodes[i + 1] ?? null,
    });
  const getAttribute = (name) => attributes.find((each) => each.name === name)?.value ?? null;
  Object.assign(dom, {
    childNodes,
    attributes,
    getAttribute,
    firstChild: childNodes[0] ?? null,
    lastChild: childNodes.at(-1) ?? null,
  });
  return all;
}

function byFontoxpath(expression: string, dom) {
  const items = fontoxpath.evaluateXPath(
    `(${expression}) ! (if (. instance of node()) then . else string(.))`,
    dom,
    null,
    null,
    fontoxpath.evaluateXPath.ALL_RESULTS_TYPE,
  );
  return items.map((item) => (typeof item === 'string' ? item : pathOf(item.node)));
}

const name = fc.constantFrom('a', 'b', 'c');
const digit = fc.constantFrom('1', '2', '3');
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      name,
      fc.option(digit),
      fc.option(digit),
      fc.oneof({ maxDepth: 3 }, fc.constant([]), {
        weight: 5,
        arbitrary: fc.array(
          fc.oneof(tie('element'), tie('element'), fc.constantFrom('1', '<!--2-->')),
          { minLength: 1, maxLength: 4 },
        ),
      }),
    )
    .map(
      ([tag, n, m, content]) =>
        `<${tag}${n ? ` n="${n}"` : ''}${m ? ` m="${m}"` : ''}>${content.join('')}</${tag}>`,
    ),
}));

const fill = (templates: string[], parts) =>
  fc.constantFrom(...templates).chain((template) => {
    const holes = template.match(/[A-Z]/g) ?? [];
    return fc
      .tuple(...holes.map((hole) => parts[hole]))
      .map(([...values]) => template.replace(/[A-Z]/g, () => values.shift()));
  });

/** Well-typed expressions, rich in the forms that the optimizer rewrites. `$v` is always bound. */
const grammar = fc.letrec((tie) => {
  const parts = {
    P: tie('path'),
    T: tie('step'),
    B: tie('test'),
    S: tie('string'),
    N: tie('number'),
    D: digit,
    E: fc.constantFrom('a', 'b', '*'),
    X: fc.constantFrom(...AXES.filter((axis) => axis !== 'attribute')),
  };
  const either = (simple: string[], compound: string[]) =>
    fc.oneof({ maxDepth: 2 }, fill(simple, parts), { weight: 3, arbitrary: fill(compound, parts) });
  return {
    step: either(
      ['E', 'X::E', 'X::node()', 'X::E[D]', 'X::E[@n = $v]', 'X::E[@m]', '..'],
      [
        'X::E[B]',
        'E[B]',
        'X::E[B][D]',
        'X::E[D][B]',
        'X::E[last()]',
        'X::E[position() > 1 and B]',
        'X::E[@n = $v and B]',
      ],
    ),
    path: either(
      ['T', '//E', './/E', '//E[D]'],
      ['P/T', 'P//T', '(P | P)', '(P except P)', '(P)[B]', '(P)[D]', '//E[B]', '//(E | E[B])'],
    ),
    string: either(
      ['"D"', '$v', 'string(@n)', 'name()'],
      [
        'string((P)[1])',
        'concat(S, S)',
        'substring(S, N)',
        'string-join(P/@n)',
        'string-join(P/name(), "-")',
      ],
    ),
    number: either(
      ['D'],
      ['count(P)', '(N + N)', 'string-length(S)', 'count(distinct-values(P/@n))'],
    ),
    test: either(
      [
        '@n',
        '@n = @m',
        '@n = $v',
        '@n != "D"',
        'matches(@n, "D")',
        '(name() = "a" or local-name() = "b")',
      ],
      [
        'P',
        'P/@n',
        'not(B)',
        '(B and B)',
        '(B or B)',
        'S = P/@n',
        'S = //E[@m = $v]/@n',
        'P/@n = P/@m',
        '@n = ("1", "2")',
        'N > N',
        'S eq S',
        'exists(P)',
        '(matches(@n, "D") or B)',
        'tokenize(@n, "-") = P/@n',
        'tokenize(@n, "-") = @n/../@m',
        '(some $v in P/@n/string() satisfies B)',
      ],
    ),
  };
});

test('compiled XPath agrees with fontoxpath', () => {
  const expression = fc.oneof(
    grammar.path,
    grammar.path.map((path) => `${path}/@n`),
    grammar.string,
    grammar.number,
    grammar.test.map((each) => `boolean(${each})`),
  );
  fc.assert(
    fc.property(element, expression, fc.nat(), (xml, body, pick) => {
      const document = parse(xml);
      const context = document.elements[pick % document.elements.length];
      const whole = `for $v in ("1", "2") return ${body}`;
      expect(evaluate(whole, document, context)).toEqual(
        byFontoxpath(whole, domOf(document).get(context)),
      );
    }),
    { seed: 1, numRuns: 1200 },
  );
});

test('indexes give what a walk gives, in a subtree large enough to use them', () => {
  const document = parse(
    `<r>${Array.from({ length: 400 }, (_, i) => `<a n="${i % 7}"><b m="${i % 3}"/></a>`).join('')}</r>`,
  );
  const doms = domOf(document);
  for (const axis of [
    'preceding-sibling',
    'following-sibling',
    'preceding',
    'following',
    'descendant',
  ]) {
    for (const context of [document.root, document.elements[401]]) {
      const expression = `for $v in ("2", "x", 3) return (count(${axis}::a[@n = $v and b/@m = "1"]), ${axis}::a[@n = $v][2])`;
      expect(evaluate(expression, document, context)).toEqual(
        byFontoxpath(expression, doms.get(context)),
      );
    }
  }
});

test('a pattern matches just the nodes that it selects from somewhere', () => {
  const parts = {
    E: fc.constantFrom('a', 'b', '*'),
    D: digit,
    B: fc.constantFrom('@n', 'b', 'not(@m)', '@n = ../@n'),
  };
  const pattern = fill(
    [
      'E',
      'E[B]',
      'E[D]',
      'E/E[B]',
      'E[B]//E',
      '/E/E',
      '//E[D]/@n',
      'E/@*',
      '@n | E',
      '(E | E)[B]/E',
      'E/(a | b)',
      'E//text()',
      'E/node()[last()]',
      '/',
    ],
    parts,
  );
  fc.assert(
    fc.property(element, pattern, (xml, text) => {
      const document = parse(xml);
      const doms = domOf(document);
      const matches = compilePattern(text, { namespaces: {} });
      const run = createRun(document, NO_RESOURCES);
      const matched = [...doms.keys()].filter((node) => matches(node, createFrame(run, node)));
      expect(matched.map(pathOf).sort()).toEqual(
        byFontoxpath(`//(${text})`, doms.get(document)).sort(),
      );
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('mangled XPath gives a result or an XPathError', () => {
  const document = parse('<a n="1"><b>t</b></a>');
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.constantFrom(...'()[]{}/@$*.,:|!?#"\'-=< 1e', '::', '(:', 'for', 'Q{', 'map{', ' to ', '=>'),
  );
  fc.assert(
    fc.property(grammar.test, fc.array(edit, { minLength: 1, maxLength: 3 }), (text, edits) => {
      const mangled = edits.reduce(
        (now, [at, cut, put]) =>
          now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        `let $v := "1" return ${text}`,
      );
      const result = evaluate(mangled, document);
      expect(Array.isArray(result) || /^[A-Z]{4}\d{4}$/.test(result)).toBe(true);
    }),
    { seed: 3, numRuns: 3000 },
  );
});
