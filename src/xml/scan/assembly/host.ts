/* What the kernel leaves to JavaScript. `Host` in `../kernel.ts` says what each does. */

export declare function decline(): void;
export declare function wideRun(start: i32, end: i32, codeUnits: i32): void;
export declare function otherLeaf(start: i32): i32;
export declare function spell(start: i32, end: i32): i32;
export declare function isDeclaration(spelling: i32): bool;
export declare function isId(spelling: i32): bool;
export declare function resolve(spelling: i32, scope: i32, isElement: bool): i32;
export declare function respell(spelling: i32, scope: i32, isElement: bool, row: i32): void;
export declare function newWord(spelling: i32, start: i32, end: i32): i32;
export declare function otherValue(spelling: i32, start: i32, end: i32): i32;
export declare function bind(spelling: i32, start: i32, end: i32): void;
export declare function scopeOf(element: i32, inherited: i32): i32;
export declare function closeEarlier(element: i32, end: i32, hasText: bool): void;
