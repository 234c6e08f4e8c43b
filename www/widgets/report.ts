import { createContext } from "preact";

/** Where a control sends what goes wrong in its handler. */
export const ReportContext = createContext<(error: unknown) => void>((error) => reportError(error));
