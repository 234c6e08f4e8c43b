// Small things that the browser keeps between visits. Where it refuses, they last until the page closes.

const PREFIX = "kcenter-lab:";

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "");
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // The caller still holds the value.
  }
}
