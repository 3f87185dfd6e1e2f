import type { Attribute, Document, Instruction } from '../xml/tree.js';
import {
  type Choice,
  type Choices,
  chooseSchemas,
  type IsGiven,
  versionAttribute,
} from './choose.js';

/* The files of a corpus mostly name their schemas in the same few words, which are then read once. */

/** A choice that any document can take: its origin is a place among the document's `statementsIn`. */
interface Portable extends Omit<Choice, 'origin'> {
  readonly place: number;
}

interface Known {
  readonly choices: readonly Portable[];
  readonly standIn: Portable | undefined;
  readonly notes: readonly string[];
  /** What `isGiven` was asked, with its answers. */
  readonly asked: readonly (readonly [url: string, isGiven: boolean])[];
}

type Statement = Instruction | Attribute;

const MOST_KNOWN = 64;
const LONGEST_KEY = 4096;

const known = new Map<string, Known>();

/** What `chooseSchemas` gives. `isGiven` is asked all that it would ask. */
export function recallSchemas(document: Document, isGiven: IsGiven): Choices {
  const statements = statementsIn(document);
  const key = keyOf(document, statements);
  const earlier = known.get(key);
  if (earlier?.asked.every(([url, was]) => isGiven(url) === was)) {
    const { choices, standIn, notes } = earlier;
    const placed = ({ ref, phases, inPlaceOf, place }: Portable): Choice => ({
      ref,
      origin: statements[place],
      phases,
      inPlaceOf,
    });
    return {
      choices: choices.map(placed),
      standIn: standIn && placed(standIn),
      notes,
      problems: [],
    };
  }

  const asked: [string, boolean][] = [];
  const chosen = chooseSchemas(document, (url) => {
    const answer = isGiven(url);
    asked.push([url, answer]);
    return answer;
  });
  if (key.length > LONGEST_KEY || !holdsForOthers(document, chosen)) return chosen;
  const portable = ({ origin, ...choice }: Choice): Portable => ({
    ...choice,
    place: statements.indexOf(origin as Statement),
  });
  const { choices, standIn, notes } = chosen;
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, {
    choices: choices.map(portable),
    standIn: standIn && portable(standIn),
    notes,
    asked,
  });
  return chosen;
}

/** The `xml-model` instructions, and the attribute that states the version. */
function statementsIn(document: Document): Statement[] {
  const statements: Statement[] = [];
  for (const node of document.children) {
    if (node.kind === 'instruction' && node.target === 'xml-model') statements.push(node);
  }
  const version = versionAttribute(document.root);
  if (version) statements.push(version);
  return statements;
}

/** All that the choice reads of a document, but for its address. XML has no NUL, so the parts stay apart. */
function keyOf({ root, source }: Document, statements: readonly Statement[]): string {
  let key = `${isLocal(source.url)}\0${root.name.uri}\0${root.name.local}`;
  for (const { kind, order, value } of statements) key += `\0${kind}${order < root.order}${value}`;
  return key;
}

/** In a local file, only a schema that is `namedBy` it depends on its address. A problem has a position. */
function holdsForOthers({ source }: Document, { choices, problems }: Choices): boolean {
  return isLocal(source.url) && problems.length === 0 && choices.every(({ ref }) => !ref.namedBy);
}

function isLocal(url: string): boolean {
  return url.startsWith('file:');
}
