import { BROWSERS, obtainBrowser } from "../../tools/browsers";

export default function obtainBrowsers() {
  for (const name of BROWSERS.filter((each) => !obtainBrowser(each))) {
    if (process.env.CI) throw new Error(`${name} cannot be had here, and CI is set, so its tests may not be skipped.`);
    console.warn(`${name} cannot be had here: its tests are skipped.`);
  }
}
