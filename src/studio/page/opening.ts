import { Failure } from '../../diagnostics/failure.js';
import { decode } from '../../xml/decode.js';
import { TEI } from '../../xml/namespaces.js';
import type { Remote } from '../rpc.js';
import type { MusicWorker } from '../workers/music.js';
import type { Tab } from './drafts.js';

/** With no tab, a file that others refer to, such as a grammar. */
export interface Opened {
  readonly tab: Tab | undefined;
  readonly name: string;
  readonly text: string;
  readonly notes: readonly string[];
}

export function stemOf(name: string): string {
  return name.replace(/(\.(bach|mnx))?\.[^.]*$/, '');
}

/** Decodes a file as the validator does, and tells which tab it is for. Other notations are converted. */
export async function readFile(
  name: string,
  content: Uint8Array,
  music: Remote<MusicWorker>,
): Promise<Opened> {
  const converted = async (to: 'mei' | 'bach'): Promise<Opened> => {
    const { files, diagnostics } = await music.convert(name, content, to);
    const notes = diagnostics.map(({ line, message }) => `${name}:${line}: ${message}`);
    if (files[0] === undefined) throw new Error(notes[0]);
    return {
      tab: to === 'mei' ? 'score' : 'track',
      name: `${stemOf(name)}.${to}`,
      text: files[0] as string,
      notes,
    };
  };
  if (/\.mxl$/i.test(name)) return converted('mei');
  const text = textOf(name, content);
  const root = /<(?![?!])[^>]*/.exec(text.slice(0, 20_000).replace(/<!--.*?-->/gs, ''))?.[0] ?? '';
  if (/\.(json|mnx)$/i.test(name)) return converted(/"mnx"\s*:/.test(text) ? 'mei' : 'bach');
  if (/^<score-(part|time)wise/.test(root)) return converted('mei');
  const isOdd = /\.odd$/i.test(name) || root.includes(TEI);
  const isSchema =
    /\.(rng|rnc|sch|ent)$/i.test(name) ||
    (isOdd && !/\.odd$/i.test(name) && !/<(\w+:)?schemaSpec/.test(text));
  return {
    tab: isSchema ? undefined : isOdd ? 'odd' : /\.bach$/i.test(name) ? 'track' : 'score',
    name,
    text,
    notes: [],
  };
}

function textOf(name: string, content: Uint8Array): string {
  try {
    // The editor has one kind of line end.
    return decode({ name, url: '', content }).text.replace(/\r\n?/g, '\n');
  } catch (error) {
    const [cause] = error instanceof Failure ? error.diagnostics : [];
    throw cause ? new Error(`${name}:${cause.line}: ${cause.message}`) : error;
  }
}
