// WebKitGTK over W3C WebDriver. It has no headless mode, so it gets a display of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Builder, Key } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findProgram } from "../../../tools/find-program";
import { type Driver, type Launch, VIEWPORT } from "./driver";

/** Starts a program in a process group of its own, so that all that it starts ends with it. */
async function start(program, args, env, defer) {
  const child = spawn(findProgram(program), args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const end = () => {
    try {
      process.kill(-child.pid);
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  process.once("exit", end);
  defer(() => {
    process.off("exit", end);
    end();
    return exited;
  });
  return child;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function launchWebKit({ proxy, defer }: Launch): Promise<Driver> {
  const home = mkdtempSync(join(tmpdir(), "kcenter-webkit-"));
  defer(() => rmSync(home, { recursive: true, maxRetries: 5 }));
  const screen = `${VIEWPORT.width}x${VIEWPORT.height}x24`;
  const xvfb = await start("XVFB", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", screen], process.env, defer);
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    DISPLAY: `:${Number(String(await once(xvfb.stdout, "data")))}`,
    // Without these, GTK starts a message bus that outlives it, and WebKit emulates a graphics card.
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const port = await freePort();
  await start("WEBKIT_DRIVER", [`--port=${port}`, "--host=127.0.0.1"], env, defer);
  const address = `http://127.0.0.1:${port}`;
  await waitForServer(address, 60_000);
  const session = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(address)
    .withCapabilities({
      browserName: "MiniBrowser",
      proxy: { proxyType: "manual", httpProxy: proxy, sslProxy: proxy, noProxy: ["127.0.0.1"] },
      timeouts: { script: 120_000 },
    })
    .build();
  await session.manage().window().setRect(VIEWPORT);
  const evaluate = (script) => session.executeScript(`return ${script}`);
  return {
    goto: (url) => session.get(url),
    evaluate,
    async element(script) {
      const element = await evaluate(script);
      return {
        click: () => element.click(),
        async type(text) {
          await element.sendKeys(Key.CONTROL, "a");
          await element.sendKeys(text.replaceAll("\n", Key.RETURN));
        },
        upload: (path) => element.sendKeys(path),
      };
    },
  };
}
