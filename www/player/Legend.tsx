import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { drawSigns, type LegendItem, SIGN_SIDE, type Sign } from "../stage/legend";
import { useLab } from "../state/context";
import { svgOf } from "./svg";

export function Signs({ signs }: { signs: Sign[] }): JSX.Element {
  const theme = useLab().appearance.theme.value;
  return useMemo(
    () => svgOf(SIGN_SIDE * signs.length, SIGN_SIDE, (pen) => drawSigns(pen, theme, signs, 0, SIGN_SIDE / 2)),
    [theme, JSON.stringify(signs)],
  );
}

export function Legend({ items }: { items: LegendItem[] }): JSX.Element {
  const introduced = useLab().tour.mark.value?.id;
  return (
    <ul class="legend" aria-label="Legend">
      {items.map(({ id, signs, text, about }) => (
        <li key={id} class={id === introduced ? "introduced" : undefined} title={about}>
          <Signs signs={signs} />
          {text}
        </li>
      ))}
    </ul>
  );
}

/** What Play says of a mark that has just appeared for the first time. */
export function Introduction({ items }: { items: LegendItem[] }): JSX.Element | null {
  const mark = useLab().tour.mark.value;
  const item = items.find(({ id }) => id === mark?.id);
  if (!item) return null;
  return (
    <p class="introduction" role="note" key={item.id}>
      <Signs signs={item.signs} />
      {item.about}
    </p>
  );
}
