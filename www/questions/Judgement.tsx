import type { JSX } from "preact";
import type { Verdict } from "./ask";

export function Judgement({ verdict }: { verdict: Pick<Verdict, "isRight" | "text"> | undefined }): JSX.Element | null {
  return verdict ? <p class={`verdict ${verdict.isRight ? "right" : "wrong"}`}>{verdict.text}</p> : null;
}
