import { countOf, type Datum, type Headers, type Meter } from '../timeline.js';

export type Json =
  string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };
export type JsonObject = { [key: string]: Json | undefined };

/** The versions of bach.json that are written. */
export type Version = 'v3' | 'v2' | 'v0';

export function datumToJson(datum: Datum, version: Version): Json {
  if (typeof datum !== 'object') return datum;
  switch (datum.type) {
    case 'meter':
      return [countOf(datum), datum.unit];
    case 'color':
      return ['color', datum.value];
    case 'attribute':
      return [
        'attribute',
        version === 'v0' ? ['word', datum.name] : datum.name,
        datumToJson(datum.value, version),
      ];
    default: {
      const members = datum.members.map((member) => datumToJson(member, version));
      return version === 'v3' ? members : [datum.type, ...members];
    }
  }
}

/** An additive meter keeps its `grouping` beside it. */
export function headersToJson(headers: Headers, version: Version): JsonObject {
  const entries = [...headers].map(([name, value]) => [
    name === 'meter' && version === 'v0' ? 'time' : name,
    datumToJson(value, version),
  ]);
  const counts = (headers.get('meter') as Meter | undefined)?.counts ?? [];
  return Object.fromEntries(counts.length > 1 ? [...entries, ['grouping', counts]] : entries);
}

/** Milliseconds to a unit of the meter. Players compare these to the last digit, so the order stays. */
export function pulseTime(tempo: number): number {
  return (1 / (tempo / 60)) * 1000;
}
