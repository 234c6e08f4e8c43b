// What a lesson and a student's answers share: versioned JSON with pages, each of which has a link for its setup.
// A value that is long stands once, under `shared`, and the links name it as `@name`.

import * as v from "valibot";
import { isRefusal, refusal } from "../../package/core/refusal";
import type { Lab, Opening } from "../state/lab";
import { addressOf, linkOf, setupOpening } from "./lab-link";
import { formatLink, type Link, parseLink } from "./link";
import { MOST_LINK_CHARACTERS, toSelfContained } from "./linked-source";
import { packCode, unpackCode } from "./packed-code";
import { pack, unpack } from "./packing";

const VERSION = 1;
export const MOST_BUNDLE_BYTES = 16 * 2 ** 20;
/** For one instance unpacked, and for the links of all the pages written out. */
const MOST_EXPANDED = 128 * 2 ** 20;
const LONG_VALUE = /=([^&]{60,})/g;
const NAMED_VALUE = /=@([^&]*)/g;

export type BundleKind = "lesson" | "answers";

interface Bundle {
  pages: { link: string }[];
}

/** A file's `text` is packed when it is read, so that a lesson can be written by hand. */
const Shared = v.object({
  shared: v.optional(v.record(v.string(), v.union([v.string(), v.strictObject({ text: v.string() })])), {}),
});

export const words = (most: number) => v.pipe(v.string(), v.maxLength(most, `is longer than ${most} characters`));
export const atMost = <Item extends v.GenericSchema>(most: number, item: Item) =>
  v.pipe(v.array(item), v.maxLength(most, `has more than ${most} entries`));

function describe({ path, expected, received, kind, message }: v.BaseIssue<unknown>): string {
  const keys = (path ?? []).map(({ key }) => (typeof key === "number" ? key + 1 : String(key).slice(0, 40)));
  const isOnPage = keys[0] === "pages" && keys.length > 1;
  const [page, name] = [isOnPage ? `page ${keys[1]}` : "", keys.slice(isOnPage ? 2 : 0).join(".")];
  const field = [name && `"${name}"`, page].filter(Boolean).join(" on ");
  if (expected === "never") return `${field} is an unknown field`;
  if (received === "undefined") return `${field} is missing`;
  return kind === "validation" && /^(is|has) /.test(message)
    ? `${field} ${message}`
    : `${field} cannot be ${received.slice(0, 40)}`;
}

function parseJson(text: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function checkSize(kind: BundleKind, bytes: number): void {
  if (bytes > MOST_BUNDLE_BYTES)
    throw refusal(
      `a file of ${kind === "lesson" ? "a lesson" : kind} may hold at most ${MOST_BUNDLE_BYTES / 2 ** 20} MB`,
    );
}

export async function readBundle<Content extends Bundle>(
  kind: BundleKind,
  schema: v.GenericSchema<unknown, Content>,
  text: string,
): Promise<Content> {
  const damaged = (cause: string) =>
    refusal(`${kind === "lesson" ? "this lesson is" : "these answers are"} damaged: ${cause}`);
  const check = <Output>(wanted: v.GenericSchema<unknown, Output>, input: unknown) => {
    const result = v.safeParse(wanted, input, { abortEarly: true });
    if (!result.success) throw damaged(describe(result.issues[0]));
    return result.output;
  };
  checkSize(kind, text.length);
  const json = parseJson(text);
  if (!json) throw damaged("the text is not JSON, and may have been cut short");
  const { format, version, shared, ...fields } = json;
  if (format !== `kcenter-lab-${kind}`)
    throw refusal(`this is not ${kind === "lesson" ? "a lesson" : "a file of answers"}`);
  if (typeof version === "number" && version > VERSION)
    throw refusal(`a newer k-center lab made this (${kind} version ${version}; this page reads ${VERSION})`);
  if (version !== VERSION) throw damaged('"version" is missing');

  const content = check(schema, fields);
  const values = new Map<string, string>();
  for (const [name, value] of Object.entries(check(Shared, { shared }).shared))
    values.set(name, typeof value === "string" ? value : await packText(value.text));
  let size = 0;
  for (const [index, page] of content.pages.entries()) {
    page.link = page.link.replace(NAMED_VALUE, (_, name) => {
      const value = values.get(name);
      if (value === undefined) throw damaged(`page ${index + 1} names @${name.slice(0, 40)}, which is not shared`);
      size += value.length;
      if (size > MOST_EXPANDED) throw refusal(`the pages' instances come to more than ${MOST_EXPANDED / 2 ** 20} MB`);
      return `=${value}`;
    });
    try {
      parseLink(page.link);
    } catch (error) {
      throw isRefusal(error) ? refusal(`on page ${index + 1}, ${(error as Error).message}`) : error;
    }
  }
  return content;
}

export function formatBundle(kind: BundleKind, content: Bundle): string {
  const names = new Map<string, string>();
  const pages = content.pages.map((page) => ({
    ...page,
    link: page.link.replace(LONG_VALUE, (_, value) => {
      if (!names.has(value)) names.set(value, String(names.size + 1));
      return `=@${names.get(value)}`;
    }),
  }));
  const shared = Object.fromEntries([...names].map(([value, name]) => [name, value]));
  const text = JSON.stringify({ format: `kcenter-lab-${kind}`, version: VERSION, ...content, pages, shared }, null, 1);
  checkSize(kind, text.length);
  return `${text}\n`;
}

export function packText(text: string): Promise<string> {
  return pack(new TextEncoder().encode(text));
}

export async function unpackText(data: string, kind: BundleKind): Promise<string> {
  return new TextDecoder().decode(await unpack(data, MOST_BUNDLE_BYTES, kind === "lesson" ? kind : "set of answers"));
}

/** The address of a link that carries the text, unless that would be too long. */
export async function addressWith(
  text: string,
  linkWith: (data: string) => Partial<Link>,
): Promise<string | undefined> {
  const data = await packText(text);
  return data.length <= MOST_LINK_CHARACTERS ? addressOf({ runs: [], ...linkWith(data) }) : undefined;
}

/** What is on the stage now, with its instance inside. */
export async function presentSetup(lab: Lab): Promise<Link> {
  const [link, instance] = [linkOf(lab, undefined), lab.instance.peek()];
  const ofPage = { isEmbedded: undefined, lesson: undefined, tool: undefined, centers: undefined };
  return { ...link, ...ofPage, source: instance && (await toSelfContained(instance)) };
}

export async function pageOpening(lab: Lab, link: Link): Promise<Opening> {
  // Browsers pack differently, and a script must be known again once "Run" has packed it here.
  for (const { options } of link.runs) options.code &&= await packCode(await unpackCode(options.code));
  return setupOpening(lab, link, MOST_EXPANDED);
}

export function relinked(fragment: string, change: Partial<Link>): string {
  return formatLink({ ...parseLink(fragment), ...change });
}
