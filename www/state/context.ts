import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Lab } from "./lab";

export const LabContext = createContext<Lab | undefined>(undefined);

export function useLab(): Lab {
  const lab = useContext(LabContext);
  if (!lab) throw new Error("A component was rendered outside the lab.");
  return lab;
}
