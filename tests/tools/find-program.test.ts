import { expect, test } from "vitest";
import { findProgram } from "../../tools/find-program";

const ENVIRONMENTS = {
  linux: { PATH: "/usr/local/bin::/usr/bin" },
  darwin: { PATH: "/opt/homebrew/bin", HOME: "/Users/a" },
  win32: {
    PATH: "C:\\Windows;D:\\bin",
    PROGRAMFILES: "C:\\Program Files",
    "PROGRAMFILES(X86)": "C:\\Program Files (x86)",
    LOCALAPPDATA: "C:\\Users\\a\\AppData\\Local",
  },
};

const machine = (platform, files, env = ENVIRONMENTS[platform]) => ({
  platform,
  env,
  exists: (path) => files.includes(path),
});

test.each([
  ["linux", "CHROMIUM", "/usr/bin/google-chrome"],
  ["linux", "FIREFOX", "/usr/bin/firefox-esr"],
  ["linux", "WEBKIT_DRIVER", "/usr/local/bin/WebKitWebDriver"],
  ["darwin", "CHROMIUM", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["darwin", "CHROMIUM", "/Users/a/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge"],
  ["darwin", "CHROMIUM", "/opt/homebrew/bin/chromium"],
  ["darwin", "FIREFOX", "/Applications/Firefox.app/Contents/MacOS/firefox"],
  ["win32", "CHROMIUM", "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe"],
  ["win32", "CHROMIUM", "C:\\Users\\a\\AppData\\Local\\Chromium\\Application\\chrome.exe"],
  ["win32", "CHROMIUM", "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe"],
  ["win32", "FIREFOX", "C:\\Program Files\\Mozilla Firefox\\firefox.exe"],
  ["win32", "FIREFOX", "D:\\bin\\firefox.exe"],
])("on %s, %s is found at %s", (platform, program, path) => {
  expect(findProgram(program, machine(platform, [path]))).toBe(path);
});

test("Chromium goes before Edge, and the variable before both", () => {
  const files = ["/usr/local/bin/microsoft-edge", "/usr/bin/chromium"];
  expect(findProgram("CHROMIUM", machine("linux", files))).toBe("/usr/bin/chromium");
  expect(findProgram("CHROMIUM", machine("linux", files, { ...ENVIRONMENTS.linux, CHROMIUM: "/own" }))).toBe("/own");
});

test.each(Object.keys(ENVIRONMENTS))("on %s, another browser or a file in this folder is not taken", (platform) => {
  const files = ["/usr/bin/chromium", "firefox", "firefox.exe"];
  expect(findProgram("FIREFOX", machine(platform, files))).toBeUndefined();
  expect(findProgram("FIREFOX", machine(platform, files, {}))).toBeUndefined();
});
