import { effect } from "@preact/signals";
import { render } from "preact";
import { startInput } from "./input";
import { App } from "./panels/App";
import { startAddress } from "./share/address";
import { runs, startEngine } from "./state/lab";
import { messageOf, notice } from "./state/notices";
import { startPlayback } from "./state/playback";
import { keepInquiriesOf } from "./state/quality";
import { hovered, isDark, selected } from "./state/ui";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/stage.css";
import "./styles/side.css";
import "./styles/timeline.css";
import "./styles/overlays.css";
import "./styles/phone.css";

effect(() => {
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
});
effect(() => {
  keepInquiriesOf(runs.value);
  const n = runs.value.at(0)?.instance.n ?? 0;
  for (const vertex of [selected, hovered]) if ((vertex.peek() ?? 0) >= n) vertex.value = undefined;
});
render(<App />, document.getElementById("page") as HTMLElement);
startPlayback();
startInput(
  startEngine()
    .then(startAddress)
    .catch((error) => {
      notice.value = { text: `The engine could not start; it needs WebAssembly with SIMD. (${messageOf(error)})` };
    }),
);
