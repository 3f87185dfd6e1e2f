/* What the kernel leaves to JavaScript. `Host` in `../kernel.ts` says what each does. */

export declare function roleOf(row: i32): i32;
export declare function traitOf(attribute: i32): i32;
export declare function meaningOf(attribute: i32, trait: i32): i32;
export declare function beatOf(attribute: i32): f64;
export declare function targetOf(attribute: i32): i32;
export declare function describeStaff(place: i32, n: i32): void;
export declare function namesStaff(place: i32, attribute: i32, n: i32): bool;
export declare function noteIfDoubled(place: i32, row: i32, earlier: i32, on: i32): bool;
export declare function noteOtherStaff(place: i32, row: i32, named: i32, n: i32): void;
export declare function noteConflict(
  place: i32,
  row: i32,
  isEnd: bool,
  bars: i32,
  n: i32,
  onset: i32,
  beat: i32,
): void;
export declare function doubt(row: i32): void;
export declare function conclude(
  place: i32,
  proof: i32,
  played: i32,
  onNotes: i32,
  missing: i32,
): void;
