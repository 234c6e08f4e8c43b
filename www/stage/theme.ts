// The stage's colours.

import { Fill, RAMP_STEPS, type Tone } from "./picture";

export interface Theme extends Record<Tone, string> {
  paper: string;
  land: string;
  /** By a picture's fill numbers. */
  fills: string[];
}

const TINT_COLOURS = [
  "#6db1f2",
  "#f7a350",
  "#6fcf97",
  "#e58fd0",
  "#e3cf52",
  "#a99af5",
  "#55cfd4",
  "#f28b82",
  "#b3c96a",
  "#c9a58a",
];
/** Light to dark, so that the order shows without colour. */
const RAMP = ["#e3f2fd", "#bcdcf7", "#93c3f0", "#6ba6e6", "#3570cc", "#2c57b5", "#2c4198", "#2f2d7a"];
export const DARK_INK = "#16202e";

export const LIGHT: Theme = {
  paper: "#fbfcfe",
  land: "#eef1ea",
  link: "#aab4c3",
  ink: DARK_INK,
  muted: "#66728a",
  focus: "#b5179e",
  center: "#c98a00",
  warn: "#d12b1f",
  cover: "#0a7d62",
  optimum: "#5b3df5",
  site: "#2a62c9",
  fills: ["#ffffff", "#2a62c9", "#b4bdcc", ...TINT_COLOURS, ...RAMP],
};

export const DARK: Theme = {
  paper: "#10151d",
  land: "#1b2430",
  link: "#465368",
  ink: "#eef2f8",
  muted: "#93a0b5",
  focus: "#ff7ae0",
  center: "#ffc940",
  warn: "#ff7b6e",
  cover: "#45d6ac",
  optimum: "#b3a4ff",
  site: "#7db0ff",
  fills: ["#dbe2ec", "#7db0ff", "#5b6981", ...TINT_COLOURS, ...RAMP],
};

export const STAR_FILL = "#ffc940";

export function isTint(fill: number): boolean {
  return fill >= Fill.TINT && fill < Fill.RAMP;
}

export function textOn(theme: Theme, fill: number): string {
  if (fill === Fill.SITE) return theme.paper;
  if (fill === Fill.FAINT) return theme.muted;
  return fill >= Fill.RAMP + RAMP_STEPS / 2 ? "#ffffff" : DARK_INK;
}
