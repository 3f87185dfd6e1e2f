import { nameId } from './name.js';
import { XINCLUDE } from './namespaces.js';

export const INCLUDE = nameId(XINCLUDE, 'include');
export const FALLBACK = nameId(XINCLUDE, 'fallback');
