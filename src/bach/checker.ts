import { nearestName } from '../diagnostics/suggest.js';
import { toNumber } from '../time/fraction.js';
import type { BachCode } from './codes.js';
import { evaluate, type Mode } from './durations.js';
import { CHANGEABLE, headerName, headerProblem } from './headers.js';
import { type Form, type Part, partOf } from './parts.js';
import type { Problems } from './problems.js';
import { MAX_DEPTH } from './syntax/parser.js';
import type { Header, Place, Sum, Track, Value, Variable } from './syntax/tree.js';
import { type Datum, DEFAULT_HEADERS, type Headers, meterOf } from './timeline.js';

/** A track whose names and kinds of value have been checked. */
export interface Program {
  readonly headers: Headers;
  /** Absent where the track does not say. */
  readonly mode: Mode | undefined;
  readonly isOld: boolean;
  readonly play: Part | undefined;
  readonly exports: ReadonlyMap<string, Part>;
  /** Every duration in the text, played or not. */
  readonly durations: readonly Sum[];
  readonly changesMeter: boolean;
}

export function check({ statements }: Track, problems: Problems): Program {
  const headers = new Map(DEFAULT_HEADERS);
  const variables = new Map<string, Part>();
  const durations: Sum[] = [];
  const isOld = statements.some((each) => each.type === 'play' && each.keyword === '!Play');
  let changesMeter = false;

  // Headers hold for the whole track wherever they stand, and others may count in the meter's bars.
  const written = statements.filter((each) => each.type === 'header');
  for (const header of [
    ...written.filter(({ name }) => headerName(name) === 'meter'),
    ...written,
  ]) {
    const value = headerValue(header);
    if (value !== undefined) headers.set(headerName(header.name), value);
  }
  const mode = headers.get('durations') as Mode | undefined;
  headers.delete('durations');

  let play: Part | undefined;
  const exports = new Map<string, Part>();
  for (const statement of statements) {
    if (statement.type === 'binding') bind(statement.variable, resolve(statement.value));
    if (statement.type === 'export' || (statement.type === 'binding' && statement.exported)) {
      exports.set(statement.variable.name, resolveWhole(statement.variable));
    } else if (statement.type === 'play') {
      const keyword = {
        start: statement.start,
        end: (statement.start ?? 0) + statement.keyword.length,
      };
      if (play)
        refuse('play-repeated', keyword, 'a track is played once; join the parts in one list');
      play = resolveWhole(statement.value);
    } else if (statement.type !== 'header' && statement.type !== 'binding') {
      inNoLoop(resolve(statement));
    }
  }
  if (!play && !problems.hasErrors)
    refuse('play-missing', {}, 'nothing is played; add play! and a list');
  return {
    headers,
    mode,
    isOld,
    play,
    exports,
    durations,
    changesMeter,
  };

  function bind(variable: Variable, part: Part): void {
    if (!variables.has(variable.name)) variables.set(variable.name, part);
    else
      problems.add(
        'warning',
        'variable-rebound',
        variable,
        `:${variable.name} keeps its first value; give this one another name`,
      );
  }

  function resolveWhole(node: Value): Part {
    return inNoLoop(resolvePlayable(node));
  }

  function inNoLoop(part: Part): Part {
    if (part.freeWhen)
      refuse(
        'when-outside-loop',
        part.freeWhen,
        '"when" has no loop around it; add one, as in 2 of [ ]',
      );
    return part;
  }

  function refuse(code: BachCode, node: Place, message: string, replacement?: string): Part {
    problems.error(code, node, message, replacement);
    return partOf({ type: 'broken' }, node, false);
  }

  function misplaced(node: Place, message: string): Part {
    return refuse('value-misplaced', node, message);
  }

  function resolvePlayable(node: Value | Header): Part {
    const part = resolve(node);
    return part.type === 'datum'
      ? misplaced(node, "this cannot be played; write a beat, such as 1 -> Chord('C')")
      : part;
  }

  function resolve(node: Value | Header): Part {
    if (node.type === 'variable') return lookUp(node);
    const part = partOf(formOf(node), node, isOld);
    if (part.depth <= MAX_DEPTH) return part;
    return refuse('track-too-long', node, `the track nests more than ${MAX_DEPTH} deep`);
  }

  function lookUp(node: Variable): Part {
    const { name } = node;
    const part = variables.get(name);
    if (part) return part;
    const isLater = statements.some(
      (each) => each.type === 'binding' && each.variable.name === name,
    );
    const near = isLater ? undefined : nearestName(name, variables.keys());
    const cause = isLater
      ? 'is used before it is bound; move its binding up'
      : `is not bound; ${near ? `did you mean :${near}?` : 'bind it above'}`;
    return refuse('variable-unknown', node, `:${name} ${cause}`, near && `:${near}`);
  }

  function formOf(node: Exclude<Value, Variable> | Header): Form {
    switch (node.type) {
      case 'rest':
        return { type: 'sound', sound: { kind: undefined, arguments: [] } };
      case 'element': {
        const [first] = node.arguments;
        if (first?.type === 'attribute')
          misplaced(first, 'put the value first, and attributes after it');
        const args = node.arguments.map((argument) => datumOf(argument, true) ?? '');
        return {
          type: 'sound',
          sound: { kind: node.kind, arguments: args, start: node.start, end: node.end },
        };
      }
      case 'beat': {
        durations.push(node.duration);
        const value = resolvePlayable(node.value);
        const message =
          'a beat holds an element, a rest or a set of those; give each its own duration';
        return {
          type: 'beat',
          duration: node.duration,
          members: [value.isChordal ? value : misplaced(node.value, message)],
        };
      }
      case 'list':
      case 'set':
        return { type: node.type, members: node.members.map((member) => resolvePlayable(member)) };
      case 'loop': {
        const body = resolvePlayable(node.body);
        const fits = ['list', 'set', 'loop', 'broken'].includes(body.type);
        return {
          type: 'loop',
          count: node.count,
          members: [
            fits ? body : misplaced(node.body, 'a loop repeats a list or a set; put this in [ ]'),
          ],
        };
      }
      case 'when':
        return { type: 'when', condition: node.condition, members: [resolvePlayable(node.body)] };
      case 'header':
        return changeOf(node);
      default: {
        const value = datumOf(node, true);
        return value === undefined ? { type: 'broken' } : { type: 'datum', value };
      }
    }
  }

  function changeOf(header: Header): Form {
    const name = headerName(header.name);
    if (!CHANGEABLE.includes(name)) {
      refuse('header-value', header, 'only @tempo, @meter, @key and @clef can change in a list');
    }
    changesMeter ||= name === 'meter';
    const value = headerValue(header);
    return value === undefined ? { type: 'broken' } : { type: 'change', name, value };
  }

  function headerValue({ name, value: node }: Header): Datum | undefined {
    const value = datumOf(node, false);
    const problem = value === undefined ? undefined : headerProblem(headerName(name), value);
    if (problem === undefined) return value;
    refuse('header-value', node, problem);
    return undefined;
  }

  /** An argument may be a variable, and a header's value may be a list. */
  function datumOf(node: Value | Header, isArgument: boolean): Datum | undefined {
    switch (node.type) {
      case 'error':
        return undefined;
      case 'string':
      case 'boolean':
        return node.value;
      case 'color':
        return { type: 'color', value: node.value };
      case 'meter':
        return { type: 'meter', counts: node.counts, unit: node.unit };
      case 'attribute':
        return { type: 'attribute', name: node.name, value: datumOf(node.value, true) ?? '' };
      case 'number':
      case 'unit':
      case 'arithmetic': {
        const value = evaluate(node, meterOf(headers), 'trad', problems);
        return value && toNumber(value);
      }
    }
    if (!isArgument && (node.type === 'list' || node.type === 'set')) {
      return {
        type: node.type,
        members: node.members.map((member) => datumOf(member, false) ?? ''),
      };
    }
    const part = isArgument && node.type === 'variable' ? lookUp(node) : undefined;
    if (part?.type === 'datum') return part.value;
    if (part?.type !== 'broken') misplaced(node, 'write a string, a number or a meter here');
    return undefined;
  }
}
