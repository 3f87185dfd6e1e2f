import { quote } from '../../diagnostics/wording.js';
import { remember } from '../../maps/remember.js';
import { countWhile } from '../../maps/sorted.js';
import { NOT_THE_MUSIC } from '../../mei/time/score.js';
import { attribute, tokens } from '../../xml/navigate.js';
import { type Item, visit } from '../content/item.js';
import type { Place } from '../difference.js';
import { nounOf, numberOf, witnessesOf, wordsOf } from './names.js';

const READINGS: readonly string[] = ['lem', 'rdg', 'sic', 'corr', 'orig', 'reg', 'del'];

/** Says where items are. */
export class Places {
  readonly #movements = new Map<Item, Item[]>();
  readonly #definitions = new Map<Item, Map<string, Item>>();

  /** The place, and the same in words, as in "measure 12, Violin I". `isOld` says that the item is the first text's. */
  of(item: Item, isOld: boolean): { place: Place; words: string } {
    const chain: Item[] = [];
    for (let each: Item | undefined = item; each; each = each.parent) chain.unshift(each);
    const outside = chain.findIndex(({ name }) => NOT_THE_MUSIC.includes(name));
    if (outside >= 0) return { place: {}, words: pathOf(chain.slice(outside)) };

    const movement = this.#movementOf(item, chain[0] as Item);
    const measure = item.closest('measure');
    const staff = staffNumberOf(item);
    const layer = item.closest('layer');
    const hasSiblings = layer?.parent?.children.some(
      (each) => each !== layer && each.name === 'layer',
    );
    const reading = chain.findLast((each) => each !== item && READINGS.includes(each.name));
    // In chant, which has no measures, the words say where one is.
    const syllable = item.closest('syllable')?.children.find((each) => each.text && each !== item);
    const words = [
      movement && `movement ${movement}`,
      measure ? measureName(measure, isOld) : this.#before(item, isOld),
      staff && this.#staffName(item, staff),
      layer && (hasSiblings || layer === item) && `layer ${numberOf(layer)}`,
      syllable && `syllable ${quote(wordsOf(syllable), 20)}`,
      reading && [nounOf(reading), witnessesOf(reading)].filter(Boolean).join(' '),
    ];
    const place = {
      movement,
      measure: measure && numberOf(measure),
      staff,
      layer: layer && numberOf(layer),
    };
    return { place, words: words.filter(Boolean).join(', ') || 'the score' };
  }

  #movementOf(item: Item, root: Item): number | undefined {
    const all = remember(this.#movements, root, () => movementsIn(root));
    const own = item.closest('mdiv');
    return all.length > 1 && own ? all.indexOf(own) + 1 || undefined : undefined;
  }

  /** For a definition or a break, which stand between measures. */
  #before(item: Item, isOld: boolean): string | undefined {
    const movement = item.closest('score') ?? item.closest('part');
    const { measures } = item.side;
    const next = measures[firstAfter(measures, item.place)];
    if (!next || !movement || next.closest(movement.name) !== movement) return undefined;
    const isFirst = measures[next.index - 1]?.closest(movement.name) !== movement;
    if (item.members.length > 0) return measureName(next, isOld);
    return isFirst ? 'at the start' : `before ${measureName(next, isOld)}`;
  }

  #staffName(item: Item, n: string): string {
    const movement = item.closest('score') ?? item.closest('part');
    const definition =
      item.name === 'staffDef' && item.get('label')
        ? item
        : movement && this.#definitionsIn(movement).get(n);
    const own = definition && labelOf(definition);
    const group = definition?.parent?.name === 'staffGrp' ? labelOf(definition.parent) : undefined;
    return own ?? (group ? `${group}, staff ${n}` : `staff ${n}`);
  }

  /** By the number that its file gives it, the first definition of each staff. */
  #definitionsIn(movement: Item): Map<string, Item> {
    return remember(this.#definitions, movement, () => {
      const definitions = new Map<string, Item>();
      for (const child of movement.children.filter(({ name }) => name.endsWith('Def'))) {
        visit(child, (item) => {
          if (item.name === 'staffDef') remember(definitions, numberOf(item), () => item);
        });
      }
      return definitions;
    });
  }
}

function movementsIn(item: Item): Item[] {
  if (item.name === 'score' || item.name === 'meiHead') return [];
  const inner = item.children.flatMap(movementsIn);
  return item.name === 'mdiv' && inner.length === 0 ? [item] : inner;
}

function firstAfter(measures: readonly Item[], row: number): number {
  return countWhile(measures.length, (i) => (measures[i] as Item).place <= row);
}

function measureName(measure: Item, isOld: boolean): string {
  const [own, other] = [numberOf(measure), measure.partner && numberOf(measure.partner)];
  if (other === undefined || other === own) return `measure ${own}`;
  return isOld ? `measure ${other} (was ${own})` : `measure ${own} (was ${other})`;
}

/** As the item's own file numbers it. */
export function staffNumberOf(item: Item): string | undefined {
  const staff = item.closest('staff') ?? item.closest('staffDef');
  if (staff) return numberOf(staff) || undefined;
  const [named] = tokens(attribute(item.element, 'staff'));
  const start = item.targetOf('startid')?.closest('staff');
  const above =
    item.parent?.name === 'measure' ? undefined : item.parent && staffNumberOf(item.parent);
  return named ?? (start && numberOf(start)) ?? above;
}

function labelOf(definition: Item): string | undefined {
  const child = definition.children.find(({ name }) => name === 'label');
  return (definition.get('label') ?? (child && wordsOf(child)))?.slice(0, 40) || undefined;
}

/** "header, fileDesc/titleStmt". */
function pathOf([top, ...inner]: readonly Item[]): string {
  const between = inner.slice(0, -1).map(({ element }) => element.name.qualified);
  const name = top?.name === 'meiHead' ? 'header' : top?.name;
  return [name, between.join('/')].filter(Boolean).join(', ');
}
