import { capitalize } from "../explain/words";

/** What the reader says of a file. Its words serve the command too, so a flag that has a button here is left out. */
export function remark(text = ""): string {
  return capitalize(text.replace(/ \(to [^()]*, use --[^()]*\)/g, "").replace(/`([^`]*)`/g, "“$1”"));
}
