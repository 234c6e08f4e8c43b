// Workers that can reach nothing. They start in a frame that has no origin, and so no storage or document of ours,
// and they inherit its policy, which allows no request.

import workerText from "./sandbox.worker.ts?raw";

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";
const STARTER = `onmessage = ({ source, data, ports: [port, control] }) => {
  if (source !== parent) return;
  try {
    const worker = new Worker(self.address ??= URL.createObjectURL(new Blob([data], { type: "text/javascript" })));
    worker.onerror = (event) => { event.preventDefault(); if (!event.lineno) control.postMessage(0) };
    worker.postMessage(0, [port]);
    control.onmessage = () => { worker.terminate(); control.close() };
  } catch {
    control.postMessage(0);
  }
}`;

export interface Isolated {
  port: MessagePort;
  end(): void;
}

let frame: Promise<Window | null> | undefined;

function openFrame(): Promise<Window | null> {
  const element = document.createElement("iframe");
  element.hidden = true;
  element.setAttribute("sandbox", "allow-scripts");
  element.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${STARTER}</script>`;
  return new Promise((resolve) => {
    element.onload = () => resolve(element.contentWindow);
    document.body.append(element);
  });
}

export function startIsolated(onFailure: () => void): Isolated {
  const [talk, control] = [new MessageChannel(), new MessageChannel()];
  frame ??= openFrame();
  void frame.then((inside) => inside?.postMessage(workerText, "*", [talk.port2, control.port2]));
  control.port1.onmessage = onFailure;
  return {
    port: talk.port1,
    end() {
      talk.port1.close();
      control.port1.onmessage = null;
      control.port1.postMessage(0);
    },
  };
}
