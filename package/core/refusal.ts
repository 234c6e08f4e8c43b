import type { Remedy } from "./types";

/** An error that is the input's fault, with a message for the user. The core names its own likewise. */
export function refusal(message: string): Error {
  return Object.assign(new Error(message), { name: "Refusal" });
}

export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === "Refusal";
}

/** The changes of options that a refusal's message names. */
export function remediesOf(error: unknown): Remedy[] {
  return (isRefusal(error) && (error as { remedies?: Remedy[] }).remedies) || [];
}
