// An event as the trace formats give it, with everything numbered from 1.

import type { Event, Position } from "./types";

interface NumberedEvent {
  round: number;
  step: number;
  phase: number;
  action: string;
  threshold?: number;
  vertex?: number;
  other?: number;
  value?: number;
}

export function toStep(position: Position, event: Event, threshold: number | null): NumberedEvent {
  const { action, vertex, other, value } = event;
  return {
    round: position.round + 1,
    step: position.step,
    phase: position.phase + 1,
    action,
    ...(threshold !== null && { threshold }),
    ...(vertex !== null && { vertex: vertex + 1 }),
    ...(other !== null && { other: other + 1 }),
    ...(value !== null && { value }),
  };
}
