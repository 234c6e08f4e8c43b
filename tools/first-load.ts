import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

/** The gzipped bytes of everything fetched until the default instance shows with its optimum. */
export async function firstLoad(page: Page, address: string): Promise<number> {
  const sizes: Promise<number>[] = [];
  page.on("response", (response) => {
    if (response.url().startsWith("http"))
      sizes.push(fetch(response.url()).then(async (again) => gzipSync(await again.arrayBuffer()).length));
  });
  await page.goto(address);
  await page.getByText(/^Optimum/).waitFor();
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size);
}
