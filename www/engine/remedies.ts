// Comlink passes on only an error's name, message and stack. This makes a worker add a refusal's remedies.

import { transferHandlers } from "comlink";
import { remediesOf } from "../../package/core/refusal";

export function passOnRemedies(): void {
  const usual = transferHandlers.get("throw");
  if (!usual) throw new Error("Comlink has no handler for what is thrown.");
  transferHandlers.set("throw", {
    ...usual,
    serialize(thrown: { value: unknown }) {
      const [sent, transferred] = usual.serialize(thrown);
      const remedies = remediesOf(thrown.value);
      if (remedies.length > 0) Object.assign((sent as { value: object }).value, { remedies });
      return [sent, transferred];
    },
  });
}
