import { expect } from 'vitest';
import { customize, type Setting } from './tiny-source.js';

export interface Case extends Setting {
  specs: string;
  valid?: string[];
  invalid?: string[];
  /** Every warning and error. The default is none. */
  found?: string[];
  message?: string | RegExp;
}

export function check({ specs, valid = [], invalid = [], found = [], message, ...setting }: Case) {
  const result = customize(specs, setting);
  expect(result.found).toEqual(found);
  if (message) expect(result.diagnostics.map((one) => one.message).join('\n')).toMatch(message);
  expect(valid.filter((xml) => !result.accepts(xml))).toEqual([]);
  expect(invalid.filter(result.accepts)).toEqual([]);
  return result;
}
