import { closeSync, openSync, readSync } from 'node:fs';

/*
 * What a run starts from passes through one stretch of memory: its scripts, their compiled code and
 * its schema. The first touch of memory costs more than reading into it.
 */

/** As much as any of those takes as a rule. Only what is used costs. */
const LEAST_LENGTH = 2 * 1024 * 1024;
/** Tables are used where they lie. */
const ALIGNMENT = 8;

let room = Buffer.alloc(0);

/** Gives bytes that hold until the next file is read. */
export function readInPassing(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    for (let length = 0; ; ) {
      if (length === room.length) grow();
      const more = readSync(descriptor, room, length, room.length - length, length);
      if (more === 0) return room.subarray(0, length);
      length += more;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Gives bytes that are never written over. */
export function readForGood(path: string): Buffer {
  const bytes = readInPassing(path);
  room = room.subarray(Math.ceil(bytes.length / ALIGNMENT) * ALIGNMENT);
  return bytes;
}

function grow(): void {
  const larger = Buffer.allocUnsafeSlow(Math.max(LEAST_LENGTH, 2 * room.length));
  larger.set(room);
  room = larger;
}
