import { Failure, orFailure } from '../../diagnostics/failure.js';
import { remember } from '../../maps/remember.js';
import {
  describeTarget,
  type Target,
  type Targets,
  targetOf,
  targetsOf,
} from '../../mei/targets.js';
import type { Document, Element } from '../../xml/tree.js';
import type { Inputs } from '../host.js';
import type { Reader } from '../library.js';
import type { Project } from '../project.js';
import type { Prefixes } from '../settings.js';
import { type Link, linkOf } from './resolve.js';

/** What is at the end of a pointer. `url` is absent where that is in the document itself. */
export type End =
  | { readonly kind: 'element'; readonly target: Target; readonly url?: string }
  | { readonly kind: 'no-id'; readonly id: string; readonly url?: string }
  | { readonly kind: 'no-file'; readonly url: string; readonly id: string | undefined }
  /** A file that may be there, and that we cannot or may not look into. */
  | { readonly kind: 'unread'; readonly cause: string }
  | Extract<Link, { kind: 'unmapped' | 'other' }>;

type Visit = 'missing' | 'present' | Failure;

/** Follows the pointers of one document into the files of its project. */
export class Follower {
  readonly #ends = new Map<string, End>();
  readonly #visits = new Map<string, Visit>();
  readonly #targets = new Map<string, Targets | Failure>();
  #reader: Reader | undefined;

  constructor(
    readonly document: Document,
    readonly project: Project,
    private readonly prefixes: Prefixes,
    readonly used: Inputs,
  ) {}

  /** A rule and the check of links may both ask, so a pointer into another file is followed once. */
  follow(pointer: string, element: Element): End {
    if (pointer.startsWith('#')) return this.#endOf(pointer, element);
    return remember(this.#ends, `${element.order} ${pointer}`, () => this.#endOf(pointer, element));
  }

  #endOf(pointer: string, element: Element): End {
    const link = linkOf(pointer, element, this.prefixes);
    if (link.kind === 'here') {
      const target = targetOf(this.document, link.id);
      return target
        ? { kind: 'element', target: describeTarget(target) }
        : { kind: 'no-id', id: link.id };
    }
    if (link.kind !== 'file') return link;
    const { url, id } = link;
    const visit = remember(this.#visits, url, () => this.#visit(url));
    if (visit === 'missing') return { kind: 'no-file', url, id };
    if (visit instanceof Failure) return { kind: 'unread', cause: visit.message };
    if (id === undefined) return { kind: 'other' };
    const targets = this.targetsIn(url);
    if (targets instanceof Failure) return { kind: 'unread', cause: targets.message };
    const target = targets.get(id);
    return target ? { kind: 'element', target, url } : { kind: 'no-id', id, url };
  }

  targetsIn(url: string): Targets | Failure {
    return remember(this.#targets, url, () => {
      const isOwn = url === this.document.source.url;
      return orFailure(() => (isOwn ? targetsOf(this.document) : this.reader.targets(url)));
    });
  }

  nameOf(url: string): string {
    return this.project.host.nameOf(url);
  }

  private get reader(): Reader {
    this.#reader ??= this.project.library.readerFor(this.document.source.url, this.used);
    return this.#reader;
  }

  #visit(url: string): Visit {
    const { library } = this.project;
    return orFailure(() => {
      this.reader.admit(url);
      if (library.isFile(url, this.used)) return 'present';
      // A text that is in no folder cannot show that a file is missing from one.
      if (library.isFile(this.document.source.url)) return 'missing';
      this.reader.read(url);
      return 'present';
    });
  }
}
