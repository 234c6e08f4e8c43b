// A user's script once it is instrumented. It is plain data, so that it can be sent to a sandbox.

export interface Variable {
  name: string;
  /** Where it is declared, which tells apart variables of one name. */
  binding: number;
}

/** A place in the source at which a step begins. */
export interface Statement {
  line: number;
  start: number;
  /** A loop's head comes `again` for each pass, and a statement that made calls comes back to `finish`. */
  kind: "begin" | "again" | "finish";
  /** Its type in the syntax tree, such as `ReturnStatement`. */
  type: string;
  /** The start and end of the innermost loop that repeats it, within its function. */
  loop?: [number, number];
  /** In scope, outermost first. */
  variables: Variable[];
  /** The variable of the innermost `for…of`. */
  item?: string;
}

/** `counted` code reports each statement, and `watched` code hands over its variables too. Each is slower. */
export type Mode = "plain" | "counted" | "watched";

export interface Program {
  entry: "solve" | "round";
  entryLine: number;
  statements: Statement[];
  /** The name by which the code knows its tracer. */
  tracer: string;
  code: Record<Mode, string>;
}

/** What is wrong with a script. */
export interface Fault {
  message: string;
  line?: number;
}

export const LIMITS = {
  /** Every browser's stack has room for this many calls, so that a run ends alike in all. */
  depth: 1_000,
  outputLines: 1_000,
  lineLength: 500,
  /** 200 MB. */
  costs: 25_000_000,
  sourceBytes: 2 ** 20,
};

export function describeFault({ message, line }: Fault): string {
  return line === undefined ? message : `line ${line}: ${message}`;
}
