/** Each limit is far above real use, and low enough that input past it is refused at once. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;
export const MAX_NESTING = 1000;
/** Of entities within entities, and of included files within included files. */
export const MAX_REFERENCE_DEPTH = 40;
/** Characters that entities and attribute defaults may add, beyond the length of the files read. */
export const MAX_EXPANSION = 1_000_000;
/** Nodes that including a file more than once may add. */
export const MAX_REPEATED_NODES = 300_000;
