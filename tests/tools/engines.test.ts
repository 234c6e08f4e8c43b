import { subset } from "semver";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import lock from "../../package-lock.json";

test("every Node version that the project admits is admitted by all that it installs", () => {
  const stricter = Object.entries(lock.packages)
    .filter(([, { engines }]) => engines?.node && !subset(manifest.engines.node, engines.node))
    .map(([path, { engines }]) => `${path} needs ${engines.node}`);
  expect(stricter).toEqual([]);
});
