import * as room from '../node/room.js';
import * as tuning from '../node/tuning.js';

/** The modules of `node/` whose state the launcher and the scripts must have in common, by name. */
export const SHARED = { room, tuning };
