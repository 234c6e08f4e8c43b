// The built page in Chromium: first load, playback, and the main thread while solving.

import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../chromium";
import { ROOT } from "../shell";

const SECONDS = 6;
/** Run in the page. A frame counts as new if the canvas was drawn on since the last. */
const WATCH = `
  window.seen = { frames: 0, drawn: 0, longest: 0 };
  let wasDrawn = false;
  const drawImage = CanvasRenderingContext2D.prototype.drawImage;
  CanvasRenderingContext2D.prototype.drawImage = function (...args) { wasDrawn = true; drawImage.apply(this, args); };
  (function count() { seen.frames++; seen.drawn += wasDrawn; wasDrawn = false; requestAnimationFrame(count); })();
  new PerformanceObserver((list) => { for (const task of list.getEntries()) seen.longest = Math.max(seen.longest, task.duration); }).observe({ type: "longtask" });`;

async function watch(page: Page): Promise<{ frames: number; drawn: number; longest: number }> {
  await page.evaluate(WATCH);
  await page.waitForTimeout(1000 * SECONDS);
  return page.evaluate("seen");
}

async function withPage(browser: Browser, use: (page: Page) => Promise<void>): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await use(page);
  await page.close();
}

async function firstLoad(page: Page, address: string): Promise<void> {
  const sizes: Promise<number>[] = [];
  page.on("response", (response) => {
    if (response.url().startsWith("http"))
      sizes.push(fetch(response.url()).then(async (again) => gzipSync(await again.arrayBuffer()).length));
  });
  await page.goto(address);
  await page.locator("[aria-current]").waitFor();
  const bytes = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
  console.log(`first load: ${(bytes / 1000).toFixed(0)} kB gzipped, in ${sizes.length} files`);
}

async function playback(page: Page, address: string, fields: string): Promise<void> {
  await page.goto(`${address}#v=1&shape=uniform&${fields}&at=end`);
  await page.getByText(/^Ratio/).waitFor({ timeout: 120_000 });
  await page.getByText(/^working/).waitFor({ state: "detached" });
  // The middle of the story is among its hurried steps, where every frame is a new one.
  await page.getByLabel("Position").fill("5000");
  await page.getByRole("button", { name: "Play" }).click();
  const { frames, drawn } = await watch(page);
  console.log(
    `playback, ${fields}: ${(frames / SECONDS).toFixed(0)} frames a second, ${(drawn / SECONDS).toFixed(0)} of them newly drawn`,
  );
}

async function solving(page: Page, address: string, fields: string): Promise<void> {
  await page.goto(`${address}#v=1&shape=uniform&${fields}`);
  await page.locator("[aria-current]").waitFor();
  const { longest } = await watch(page);
  console.log(
    `solving, ${fields}: ${longest ? `longest main-thread task ${longest} ms` : "no main-thread task over 50 ms"}`,
  );
}

export async function benchPage(): Promise<void> {
  const server = await preview({ root: ROOT, configFile: false, preview: { host: "127.0.0.1", port: 0 } });
  const address = server.resolvedUrls?.local[0] ?? "";
  const browser = await chromium.launch(launchOptions());
  await withPage(browser, (page) => firstLoad(page, address));
  for (const fields of ["algorithm=elimination&n=1000&k=50", "algorithm=gonzalez-random&n=100000&k=1000"]) {
    await withPage(browser, (page) => playback(page, address, fields));
  }
  await withPage(browser, (page) => solving(page, address, "algorithm=elimination&n=3000&k=10"));
  await browser.close();
  await server.close();
}
