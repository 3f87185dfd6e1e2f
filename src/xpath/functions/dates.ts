import { XPathError } from '../error.js';
import { evaluateForeign } from '../values/foreign.js';
import { type Atom, EMPTY, stringOf, type Value } from '../values/item.js';
import { type Definition, define } from './definition.js';

/** Hands the call to fontoxpath. */
function foreign(name: string, arity: number, required = arity): Definition {
  const parameters = Array.from({ length: arity }, () => 'atoms' as const);
  const run = (...args: (readonly Atom[])[]): Value =>
    evaluateForeign(args, (...operands) => `${name}(${operands.join(', ')})`);
  return define(name, parameters, 'any', run, { foreign: true, required });
}

const COMPONENTS: Readonly<Record<string, string>> = {
  date: 'year month day timezone',
  time: 'hours minutes seconds timezone',
  dateTime: 'year month day hours minutes seconds timezone',
  duration: 'years months days hours minutes seconds',
};

/** Functions and Operators, 9.8, for the components that are written as plain numbers. */
function format(moment: Atom | undefined, picture: string): Value {
  if (moment === undefined) return EMPTY;
  const parts =
    /^(?:(?<Y>-?\d{4,})-(?<M>\d\d)-(?<D>\d\d))?T?(?:(?<H>\d\d):(?<m>\d\d):(?<s>\d\d))?/.exec(
      stringOf(moment),
    );
  return picture.replace(
    /\[\[|\]\]|\[\s*(\w)\s*([^\]]*)\]/g,
    (whole, component: string | undefined, form: string) => {
      if (!component) return whole.charAt(0);
      const digits = parts?.groups?.[component];
      if (digits === undefined || /\D/.test(form))
        throw new XPathError('FOFD1340', `${whole} is not supported in a picture`);
      const width = form.length || ('ms'.includes(component) ? 2 : 1);
      const number = String(Number(digits)).padStart(width, '0');
      return component === 'Y' && width === 2 ? number.slice(-2) : number;
    },
  );
}

export const dateFunctions = (): Definition[] => [
  ...['current-date', 'current-time', 'current-dateTime', 'implicit-timezone'].map((name) =>
    foreign(name, 0),
  ),
  ...Object.entries(COMPONENTS).flatMap(([type, components]) =>
    components.split(' ').map((component) => foreign(`${component}-from-${type}`, 1)),
  ),
  ...['date', 'time', 'dateTime'].map((type) =>
    define(`format-${type}`, ['atom?', 'text'], 'string', format),
  ),
  foreign('dateTime', 2),
];
