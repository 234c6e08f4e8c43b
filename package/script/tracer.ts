// What an instrumented script reports to. A step lasts until the next statement starts, or its function returns.

import { LIMITS, type Statement, type Variable } from "./program";

/** Gives a statement's variable by its index. */
type Reader = (index: number) => unknown;

/** Is shown each step from `tracer.watchFrom` on, once it is over. True stops the script. */
export type Watcher = (tracer: Tracer) => unknown;

/** Thrown at every statement of a script that is stopped, so that no `catch` keeps it going. */
const STOP = Symbol("stop");

/** The value of a variable that is out of reach, or not yet set. */
export const ABSENT = Symbol("absent");

/** Engines keep these without allocating. */
const SMALL_INTEGERS = 2 ** 30 - 1;

export class Tracer {
  /** Steps begun. */
  step = 0;
  /** Of the statements so far, to tell whether a replay went the same way. */
  hash = 0;
  /** Calls under way. */
  depth = 0;
  /** The depth of the latest step. */
  level = 0;
  isStopped = false;
  /** The script's latest exception, and the line that threw it. */
  thrown: { error: unknown; line: number | undefined } | undefined;
  /** The watcher's own exception, which the script must not see. */
  failure: { error: unknown } | undefined;

  private testedAt = 0;
  private held = false;
  /** By depth. */
  private readonly ids = new Int32Array(LIMITS.depth + 2).fill(-1);
  private readonly readers: Reader[] = [];

  constructor(
    private readonly statements: Statement[],
    private readonly watcher?: Watcher,
    public watchFrom: number = Number.POSITIVE_INFINITY,
  ) {}

  begin(id: number, depth: number, reader?: Reader): void {
    if (this.step >= this.watchFrom && this.show()) throw STOP;
    this.step++;
    this.hash = (Math.imul(this.hash, 31) + id) & SMALL_INTEGERS;
    this.depth = this.level = depth;
    this.ids[depth] = id;
    if (reader !== undefined) this.readers[depth] = reader;
  }

  beginUnless(latest: number, id: number, depth: number, reader?: Reader): void {
    if (this.level !== depth || this.ids[depth] !== latest) this.begin(id, depth, reader);
  }

  test(value: unknown): boolean {
    this.testedAt = this.depth === this.level ? this.step : 0;
    this.held = Boolean(value);
    return this.held;
  }

  /** Whether the test of an `if` held, if that was this step's work. */
  get holds(): boolean | undefined {
    return this.testedAt === this.step ? this.held : undefined;
  }

  enter(): number {
    if (this.depth >= LIMITS.depth) throw new RangeError(`calls are nested more than ${LIMITS.depth} deep`);
    return ++this.depth;
  }

  leave(depth: number): void {
    if (this.step >= this.watchFrom) this.show();
    this.depth = depth - 1;
  }

  /** The step to which what happens now belongs. */
  get current(): number {
    return this.step + Number(this.depth < this.level);
  }

  blame(error: unknown, depth: number): unknown {
    if (!this.thrown || this.thrown.error !== error) this.thrown = { error, line: this.statementAt(depth)?.line };
    return error;
  }

  /** Shows the last step. Whatever the script left for later, in a timer or a promise, is stopped. */
  end(): void {
    if (this.step >= this.watchFrom) this.show();
    this.watchFrom = 0;
    this.isStopped = true;
  }

  statementAt(depth: number = this.level): Statement | undefined {
    return this.statements[this.ids[depth]];
  }

  read(depth: number, index: number): unknown {
    try {
      return this.readers[depth](index);
    } catch {
      return ABSENT;
    }
  }

  /** A variable's value in the innermost call that has it. */
  valueAt(binding: number): unknown {
    for (let depth = this.level; depth >= 0; depth--) {
      const index = this.statementAt(depth)?.variables.findIndex((each) => each.binding === binding) ?? -1;
      if (index >= 0) return this.read(depth, index);
    }
    return ABSENT;
  }

  /** The outermost variable of a name, since a helper's parameter may hold a mere trial. */
  outermost(name: string): Variable | undefined {
    for (let depth = 0; depth <= this.level; depth++) {
      const found = this.statementAt(depth)?.variables.find((each) => each.name === name);
      if (found) return found;
    }
    return undefined;
  }

  /** Runs code that may call the script's own, such as a condition, without its counting as steps. */
  aside<Result>(work: () => Result): Result {
    const { step, hash, depth, level, watchFrom } = this;
    this.watchFrom = Number.POSITIVE_INFINITY;
    this.depth = Math.max(depth, level);
    try {
      return work();
    } finally {
      this.step = step;
      this.hash = hash;
      this.depth = depth;
      this.level = level;
      this.watchFrom = watchFrom;
    }
  }

  private show(): boolean {
    if (this.isStopped) return true;
    try {
      this.isStopped = this.step > 0 && this.watcher?.(this) === true;
    } catch (error) {
      this.failure = { error };
      this.isStopped = true;
    }
    this.watchFrom = this.isStopped ? 0 : Math.max(this.watchFrom, this.step + 1);
    return this.isStopped;
  }
}
