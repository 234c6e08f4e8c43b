import bug from "./templates/bug.js?raw";
import elimination from "./templates/elimination.js?raw";
import gonzalez from "./templates/gonzalez.js?raw";
import skeleton from "./templates/skeleton.js?raw";
import swaps from "./templates/swaps.js?raw";

export const TEMPLATES: [title: string, text: string][] = [
  ["Gonzalez", gonzalez],
  ["Elimination", elimination],
  ["Swap search", swaps],
  ["Skeleton", skeleton],
  ["Gonzalez with a bug", bug],
];
