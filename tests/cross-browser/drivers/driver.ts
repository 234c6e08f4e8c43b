/** What a browser must offer for the tests to run in it. A script is the text of an expression. */
export interface Driver {
  goto(url: string): Promise<void>;
  /** The script's result, awaited. */
  evaluate(script: string): Promise<unknown>;
  /** The element that the script returns. */
  element(script: string): Promise<Element>;
}

export interface Element {
  click(): Promise<void>;
  /** Replaces a field's text, key by key. */
  type(text: string): Promise<void>;
  upload(path: string): Promise<void>;
}

export interface Launch {
  /** Host and port of a proxy that refuses everything, for all that is not addressed to this machine. */
  proxy: string;
  /** Registers something to undo when the test ends, however it ends. The last goes first. */
  defer(undo: () => unknown): void;
}

export const VIEWPORT = { width: 1366, height: 768 };
