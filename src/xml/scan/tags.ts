import { remember } from '../../maps/remember.js';
import { decline } from '../declined.js';
import { MAX_EXPANSION } from '../limits.js';
import { detach, type Name } from '../name.js';
import { mayBind, type Namespaces } from '../namespaces.js';
import { resolveAttribute, resolveElement, type Spelling, spellingOf } from '../parse/spellings.js';
import type { NodeTable, ValueCode } from '../table.js';
import type { Utf8 } from '../utf8.js';
import { type Word, wordOf } from '../words.js';
import { attributeValue } from './unusual.js';

/** Half of what the kernel has room for, so that each text may bring as many again. */
const MANY_SPELLINGS = 4096;
const MOST_KEPT_SCOPES = 64;
const LONGEST_KEY = 2048;

/** The names that the kernel knows, by their numbers, which count from 1. */
const spellings: Spelling[] = [spellingOf('xml')];
const spellingNumbers = new Map<Spelling, number>();
const scopeNumbers = new WeakMap<Namespaces, number>();
let scopeCount = 0;
/** Files and elements mostly declare what others have. With one scope, they share their forms. */
const keptScopes = new Map<string, Namespaces>();

/** Says whether it did, and then the kernel must forget them too. */
export function forgetManySpellings(): boolean {
  if (spellings.length < MANY_SPELLINGS) return false;
  spellings.length = 1;
  spellingNumbers.clear();
  return true;
}

/** Answers the kernel's questions about the names, values and namespaces in the tags of one text. */
export class Tags {
  private readonly scopes = new Map<number, Namespaces>();
  readonly outermost: number;
  /** What the tag in hand declares: each prefix and then its URI as written, each ended by a NUL. */
  private declared = '';
  /** Copying a scope is a hidden cost, which the general parser limits and reports. */
  private copiedBindings = 0;

  constructor(
    private readonly table: NodeTable,
    private readonly utf8: Utf8,
    inherited: Namespaces,
  ) {
    this.outermost = this.numberOf(inherited);
  }

  spell(start: number, end: number): number {
    const spelling = spellingOf(this.utf8.ascii(start, end));
    if (!spelling.legal) decline();
    return remember(spellingNumbers, spelling, () => spellings.push(spelling) - 1);
  }

  isDeclaration(spelling: number): boolean {
    return numbered(spelling).declares !== undefined;
  }

  isId(spelling: number): boolean {
    return numbered(spelling).text === 'xml:id';
  }

  resolve(spelling: number, scope: number, isElement: boolean): number {
    const name = this.nameOf(spelling, scope, isElement);
    return this.table.isUsual(name) ? name.id : ~name.id;
  }

  respell(spelling: number, scope: number, isElement: boolean, row: number): void {
    const respelt = isElement ? this.table.respeltElements : this.table.respeltAttributes;
    respelt.set(row, this.nameOf(spelling, scope, isElement));
  }

  newWord(spelling: number, start: number, end: number): Word {
    return wordOf(numbered(spelling).text, this.utf8.ascii(start, end));
  }

  otherValue(spelling: number, start: number, end: number): ValueCode {
    return this.table.codeOf(numbered(spelling).text, attributeValue(this.utf8.slice(start, end)));
  }

  bind(spelling: number, start: number, end: number): void {
    this.declared += `${numbered(spelling).declares}\0${this.utf8.slice(start, end)}\0`;
  }

  scopeOf(element: number, inherited: number): number {
    const { table, declared } = this;
    const outer = this.scopeNumbered(inherited);
    const namespaces = keptScope(`${inherited} ${declared}`, () => scopeWith(outer, declared));
    this.declared = '';
    if (namespaces === outer) return inherited;
    this.copiedBindings += outer.size;
    if (this.copiedBindings >= MAX_EXPANSION) decline();
    table.settings.set(element, { source: table.source, namespaces });
    return this.numberOf(namespaces);
  }

  private numberOf(namespaces: Namespaces): number {
    const scope = remember(scopeNumbers, namespaces, () => scopeCount++);
    this.scopes.set(scope, namespaces);
    return scope;
  }

  private nameOf(spelling: number, scope: number, isElement: boolean): Name {
    const resolve = isElement ? resolveElement : resolveAttribute;
    return resolve(numbered(spelling), this.scopeNumbered(scope)) ?? decline();
  }

  private scopeNumbered(scope: number): Namespaces {
    return this.scopes.get(scope) as Namespaces;
  }
}

function numbered(spelling: number): Spelling {
  return spellings[spelling] as Spelling;
}

function keptScope(key: string, make: () => Namespaces): Namespaces {
  if (keptScopes.size >= MOST_KEPT_SCOPES) keptScopes.clear();
  return key.length > LONGEST_KEY ? make() : remember(keptScopes, key, make);
}

/** The scope inside a tag with these declarations (Namespaces in XML 1.0, section 3). */
function scopeWith(inherited: Namespaces, declared: string): Namespaces {
  let scope: Map<string, string> | undefined;
  const prefixes = new Set<string>();
  const parts = declared.split('\0');
  for (let i = 1; i < parts.length; i += 2) {
    const prefix = parts[i - 1] as string;
    const uri = attributeValue(parts[i] as string);
    if (prefixes.has(prefix) || !mayBind(prefix, uri)) decline();
    prefixes.add(prefix);
    if (inherited.get(prefix) === uri) continue;
    scope ??= new Map(inherited);
    scope.set(prefix, detach(uri));
  }
  return scope ?? inherited;
}
