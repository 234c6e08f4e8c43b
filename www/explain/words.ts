// Counts and lists as the narration says them.

export function count(amount: number, one: string, many: string = `${one}s`): string {
  return `${amount.toLocaleString("en")} ${amount === 1 ? one : many}`;
}

export function countVertices(amount: number): string {
  return count(amount, "vertex", "vertices");
}

/** "3, 5 and 8", or "3, 5, 8, …" if there are more than `most`. A count there could be taken for a vertex. */
export function list<T>(items: readonly T[], name: (item: T) => string, most = 5): string {
  if (items.length > most)
    return `${items
      .slice(0, most - 1)
      .map(name)
      .join(", ")}, …`;
  const names = items.map(name);
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** The verb's form for one subject, or for several. */
export function agreeing(subjects: readonly unknown[], one: string, many: string): string {
  return subjects.length === 1 ? one : many;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const ORDINAL_ENDINGS: Record<string, string | undefined> = { one: "st", two: "nd", few: "rd" };
const ordinals = new Intl.PluralRules("en", { type: "ordinal" });

export function ordinal(place: number): string {
  return `${place}${ORDINAL_ENDINGS[ordinals.select(place)] ?? "th"}`;
}
