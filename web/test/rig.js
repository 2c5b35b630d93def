// A host and a headless Chromium, on loopback.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { Box3, Vector3 } from "three";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").BrowserContextOptions} Device */
/** @typedef {[number, number, number]} Triple */

/** ms. It measures nothing: it only turns a hang into a failure. */
const patience = 120_000;

const program = process.env.TRIHEDRA ?? fileURLToPath(new URL("../../build/trihedra", import.meta.url));

/** @type {Device} */
export const desktop = { viewport: { width: 1280, height: 800 } };
/** @type {Device} */
export const phone = { viewport: { width: 390, height: 780 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** The program in $CHROMIUM, or else chromium on the path. */
export function launch() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find((path) => existsSync(path)),
    args: ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-component-update"],
    timeout: patience,
  });
}

/** `trihedra serve`, on a document of its own. */
export class Host {
  folder = mkdtempSync(join(tmpdir(), "trihedra-"));
  document = join(this.folder, "bracket.trihedra");
  links = { view: "", comment: "", edit: "" };
  env = { ...process.env, XDG_DATA_HOME: this.folder };

  /** @param {object[] | string} sketch its steps, or its file */
  constructor(sketch) {
    const file = typeof sketch === "string" ? sketch : join(this.folder, "sketch.json");
    if (file !== sketch) {
      writeFileSync(file, JSON.stringify({ version: 1, steps: sketch }));
    }
    this.run("build", file, "-o", this.document);
  }

  /** @param {string[]} words */
  run(...words) {
    return execFileSync(program, words, { env: this.env, encoding: "utf8" });
  }

  /** @param {string[]} options */
  async start(...options) {
    const child = spawn(program, ["serve", this.document, "--json", ...options], {
      env: this.env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.child = child;
    for await (const line of createInterface(child.stdout)) {
      /** @type {unknown} */
      const printed = JSON.parse(line);
      this.links = /** @type {Pick<Host, "links">} */ (printed).links;
      return this;
    }
    throw new Error("the host did not start");
  }

  async kill() {
    if (this.child?.kill("SIGKILL")) {
      await once(this.child, "exit");
    }
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true });
  }
}

/**
 * Opens a link as someone new. The page's errors, and its requests to anywhere else, are put in `faults`.
 * @param {import("playwright-core").Browser} browser
 * @param {string} link
 * @param {{name?: string, device?: Device, faults?: string[], script?: string}} options
 */
export async function visit(browser, link, { name, device = desktop, faults = [], script }) {
  const page = await browser.newPage({ ...device, ignoreHTTPSErrors: true });
  page.setDefaultTimeout(patience);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security|THREE\./.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin === new URL(link).origin || faults.push(request.url()));
  if (script) {
    await page.addInitScript(script);
  }
  await page.goto(link);
  if (name) {
    await page.getByLabel("The name that others see").fill(name);
    await press(page, "Join");
    await page
      .locator("#features")
      .getByText(/^Volume/)
      .waitFor({ state: "attached" });
  }
  return page;
}

/** @param {Page} page @param {string | RegExp} name */
export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).first().click();
}

/** @param {Page} page @param {string} name */
export function openTab(page, name) {
  return page.getByRole("tab", { name }).click();
}

/**
 * Where a point of the model is in the page, while the view is the first one, fitted to a part with these corners.
 * @param {Page} page @param {[Triple, Triple]} corners @param {Triple} point
 * @returns {Promise<[number, number]>}
 */
export async function placeOf(page, corners, point) {
  const box = (await page.locator("#view").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const bounds = new Box3().setFromArray(corners.flat());
  const scale = Math.min(box.width, box.height) / (1.15 * bounds.getSize(new Vector3()).length());
  const { x, y, z } = new Vector3(...point).sub(bounds.getCenter(new Vector3()));
  return [
    box.x + box.width / 2 + (scale * (x + y)) / Math.SQRT2,
    box.y + box.height / 2 - (scale * (y - x + 2 * z)) / Math.sqrt(6),
  ];
}

/** @param {Page} page @param {[number, number][]} places */
export async function drag(page, places) {
  await page.mouse.move(...places[0]);
  await page.mouse.down();
  for (const place of places.slice(1)) {
    await page.mouse.move(...place);
  }
  await page.mouse.up();
}

/** @param {Page} page @param {[number, number]} place @param {string} text */
export async function comment(page, place, text) {
  await press(page, "Comment");
  await page.mouse.click(...place);
  await page.getByLabel("Your comment").fill(text);
  await press(page, "Post");
}

/** @param {string} what @param {() => boolean | Promise<boolean>} holds */
export async function until(what, holds) {
  for (const limit = Date.now() + patience; !(await holds());) {
    if (Date.now() > limit) {
      throw new Error(`gave up waiting until ${what}`);
    }
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
