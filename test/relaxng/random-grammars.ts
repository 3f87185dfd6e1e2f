import fc from 'fast-check';

/* Small grammars over few names, so that they are often ambiguous, with documents that nearly fit. */

/** A pattern in the compact syntax, and a way to draw something that it matches. */
interface Model {
  readonly source: string;
  draw(pick: Pick, elements: readonly Model[], depth: number): Drawn;
}

interface Drawn {
  readonly attributes: readonly (readonly [string, string])[];
  readonly children: readonly string[];
}

/** Gives an integer below its argument. */
type Pick = (bound: number) => number;

const NOTHING: Drawn = { attributes: [], children: [] };
const ELEMENTS = 4;

const VALUES = [
  ['text', 'x'],
  ['"1"', ' 1'],
  ['("1" | "2")', '2'],
  ['xsd:integer', '3'],
  ['(xsd:integer - "1")', '2'],
  ['list { xsd:integer+ }', '1 2'],
  ['list { "1", "x"? }', '1 x'],
  ['(empty | "x")', ''],
] as const;

const oneOf = <T>(items: readonly T[], pick: Pick): T => items[pick(items.length)] as T;
const join = (parts: readonly Drawn[]): Drawn => ({
  attributes: parts.flatMap((part) => part.attributes),
  children: parts.flatMap((part) => part.children),
});

function attribute(
  name: string,
  [source, value]: readonly [string, string],
  suffix: string,
): Model {
  return {
    source: `attribute ${name} { ${source} }${suffix}`,
    draw: (pick) =>
      suffix && pick(2)
        ? NOTHING
        : { attributes: [[name === '*' ? 'w' : name, value]], children: [] },
  };
}

function reference(index: number): Model {
  return {
    source: `e${index}`,
    draw: (pick, elements, depth) =>
      depth > 3 ? NOTHING : (elements[index] as Model).draw(pick, elements, depth + 1),
  };
}

function combination(operator: string, members: readonly Model[]): Model {
  return {
    source: `(${members.map(({ source }) => source).join(operator)})`,
    draw(pick, ...rest) {
      if (operator === '|') return oneOf(members, pick).draw(pick, ...rest);
      const order = operator === '&' && pick(2) ? members.toReversed() : members;
      return join(order.map((member) => member.draw(pick, ...rest)));
    },
  };
}

function repetition(suffix: string, content: Model): Model {
  return {
    source: `(${content.source})${suffix}`,
    draw(pick, ...rest) {
      const length = (suffix === '+' ? 1 : 0) + pick(suffix === '*' ? 3 : 2);
      return join(Array.from({ length }, () => content.draw(pick, ...rest)));
    },
  };
}

function text([source, value]: readonly [string, string]): Model {
  return { source, draw: () => ({ attributes: [], children: [value] }) };
}

/** Now and then it makes a mistake. */
function element(name: string, content: Model): Model {
  return {
    source: `element ${name} { ${content.source} }`,
    draw(pick, ...rest) {
      const drawn = content.draw(pick, ...rest);
      const attributes = new Map(drawn.attributes);
      const children = [...drawn.children];
      const mistake = pick(24);
      if (mistake === 0) attributes.set(oneOf([...'pqrs'], pick), oneOf(VALUES, pick)[1]);
      if (mistake === 1) attributes.delete(oneOf([...'pqrs'], pick));
      if (mistake === 2) children.splice(pick(3), 1);
      if (mistake === 3)
        children.splice(pick(3), 0, oneOf(['<a/>', '<b/>', '<z/>', 'x', ' '], pick));
      if (mistake === 4) children.reverse();
      const tag = name.length === 1 && name !== '*' ? name : oneOf([...'ab'], pick);
      const written = [...attributes].map(([key, value]) => ` ${key}="${value}"`).join('');
      return { attributes: [], children: [`<${tag}${written}>${children.join('')}</${tag}>`] };
    },
  };
}

const values = fc.constantFrom(...VALUES);
const attributes = fc.oneof(
  {
    weight: 12,
    arbitrary: fc
      .tuple(fc.constantFrom(...'pqrstuv'), values, fc.constantFrom('', '?', '?'))
      .map((parts) => attribute(...parts)),
  },
  { weight: 1, arbitrary: values.map((value) => attribute('*', value, '*')) },
);

const { content } = fc.letrec<{ content: Model }>((tie) => ({
  content: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: fc.nat(ELEMENTS - 1).map(reference) },
    { weight: 4, arbitrary: attributes },
    { weight: 2, arbitrary: fc.constantFrom(text(VALUES[0]), text(['empty', ''])) },
    {
      weight: 9,
      arbitrary: fc
        .tuple(
          fc.constantFrom(...',,||&'),
          fc.array(tie('content'), { minLength: 2, maxLength: 3 }),
        )
        .map((parts) => combination(...parts)),
    },
    {
      weight: 6,
      arbitrary: fc
        .tuple(fc.constantFrom(...'??**+'), tie('content'))
        .map((it) => repetition(...it)),
    },
  ),
}));

const elements = fc
  .tuple(
    fc.constantFrom('a', 'a', 'a', 'b', 'b', 'c', '(a|b)', '*'),
    fc.oneof(
      { weight: 3, arbitrary: content },
      fc.tuple(attributes, values.map(text)).map((members) => combination(',', members)),
    ),
  )
  .map((parts) => element(...parts));

export interface RandomCase {
  /** In the compact syntax. It may break the restrictions of section 7. */
  readonly grammar: string;
  readonly documents: readonly string[];
}

export const randomCases: fc.Arbitrary<RandomCase> = fc
  .tuple(fc.array(elements, { minLength: ELEMENTS, maxLength: ELEMENTS }), fc.nat())
  .map(([models, seed]) => {
    let state = seed + 1;
    const pick: Pick = (bound) => {
      state = (state * 48271) % 0x7fffffff;
      return state % bound;
    };
    const definitions = models.map(({ source }, i) => `e${i} = ${source}`);
    const draw = (): string => reference(pick(2)).draw(pick, models, 0).children.join('');
    return {
      grammar: ['start = e0 | e1', ...definitions].join('\n'),
      documents: Array.from({ length: 12 }, draw).filter((document) => document.length < 300),
    };
  });
