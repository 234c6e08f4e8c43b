// Chromium and Firefox, through Puppeteer: Playwright can drive only its own build of Firefox.

import puppeteer from "puppeteer-core";
import { launchOptions } from "../../../tools/chromium";
import { findProgram } from "../../../tools/find-program";
import { type Driver, type Launch, VIEWPORT } from "./driver";

async function drive(options, { defer }: Launch): Promise<Driver> {
  const browser = await puppeteer.launch({ ...options, defaultViewport: VIEWPORT, timeout: 120_000 });
  defer(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  return {
    goto: (url) => page.goto(url),
    evaluate: (script) => page.evaluate(script),
    async element(script) {
      const element = await page.evaluateHandle(script);
      return {
        click: () => element.click(),
        async type(text) {
          await element.click({ count: 3 });
          await page.keyboard.type(text);
        },
        upload: (path) => element.uploadFile(path),
      };
    },
  };
}

export function launchChromium(launch: Launch): Promise<Driver> {
  const { executablePath, args } = launchOptions();
  // As under Playwright: Chromium's own sandbox does not start for root, or in most containers.
  return drive({ executablePath, args: [...args, "--no-sandbox"] }, launch);
}

export function launchFirefox(launch: Launch): Promise<Driver> {
  const [host, port] = launch.proxy.split(":");
  const extraPrefsFirefox = {
    "network.proxy.type": 1,
    "network.proxy.http": host,
    "network.proxy.http_port": Number(port),
    "network.proxy.ssl": host,
    "network.proxy.ssl_port": Number(port),
    // Otherwise Firefox's own services go direct when the proxy refuses them.
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.dns.disabled": true,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "network.trr.mode": 5,
  };
  const executablePath = findProgram("FIREFOX");
  return drive({ browser: "firefox", executablePath, extraPrefsFirefox }, launch);
}
