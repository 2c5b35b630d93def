// The page in headless Chromium, against the real host.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { after, test } from "node:test";
import { comment, drag, Host, launch, openTab, phone, placeOf, press, until, visit } from "./rig.js";

/** @typedef {import("./rig.js").Page} Page */
/** @typedef {import("./rig.js").Triple} Triple */
/** @typedef {import("../src/protocol").Pose} Pose */

const steps = [
  { do: "box", length: 100, width: 60, height: 40 },
  { do: "cylinder", diameter: 20, length: 40, at: [70, 30, 0], operation: "cut" },
];
const small = { viewport: { width: 900, height: 560 } };
const browser = await launch();
after(() => browser.close());

/** @param {Page} page @param {Triple} point */
function at(page, point) {
  return placeOf(
    page,
    [
      [0, 0, 0],
      [100, 60, 40],
    ],
    point,
  );
}

/**
 * Runs a test with a host of its own, and fails it if any page had a fault.
 * @typedef {(link: string, name?: string, options?: Parameters<typeof visit>[2]) => Promise<Page>} Open
 * @param {string} title @param {(host: Host, open: Open) => Promise<void>} body @param {string[]} options
 */
function reviewTest(title, body, ...options) {
  void test(title, async () => {
    const host = await new Host(steps).start(...options);
    /** @type {string[]} */
    const faults = [];
    try {
      await body(host, (link, name, more) => visit(browser, link, { name, faults, device: small, ...more }));
      assert.deepEqual(faults, []);
    } finally {
      await Promise.all(browser.contexts().map((context) => context.close()));
      await host.remove();
    }
  });
}

/** Keeps the last pose that a page sent where `poseOf` can read it. */
const poseSpy = `{ const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (text) { window.pose = JSON.parse(text).pose ?? window.pose; send.call(this, text); }; }`;

/** @param {Page} page @returns {Promise<Pose>} */
function poseOf(page) {
  return page.evaluate("window.pose ?? {}");
}

/**
 * How many pixels of the scene are near a colour.
 * @param {Page} page @param {Triple} colour
 */
async function pixels(page, colour) {
  const png = (await page.locator("#view").screenshot()).toString("base64");
  return page.evaluate(
    async ({ png, colour }) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
      pen?.drawImage(image, 0, 0);
      // The toolbar lies over the bottom of the scene.
      const data = pen?.getImageData(0, 0, image.width, 0.8 * image.height).data ?? new Uint8ClampedArray();
      return data.filter((_, i) => i % 4 === 0 && colour.every((value, k) => Math.abs(data[i + k] - value) < 24))
        .length;
    },
    { png, colour },
  );
}
/** @type {Record<string, Triple>} */
const colours = { edge: [28, 36, 51], comment: [194, 23, 122], firstPerson: [122, 77, 240] };

reviewTest("the part shows with its edges, and is measured exactly", async (host, open) => {
  const page = await open(host.links.view, "Viewer");
  await until("edges are drawn", async () => (await pixels(page, colours.edge)) > 500);
  assert.deepEqual(await page.locator("#tools button").allTextContents(), ["Orbit", "Measure", "Fit"]);
  /** @param {Triple[]} points */
  const measure = async (...points) => {
    await press(page, "Measure");
    for (const point of points) {
      await page.mouse.click(...(await at(page, point)));
    }
    return page.locator("#readout").textContent();
  };
  assert.equal(await measure([50, 0, 40]), "Edge 100 mm");
  assert.equal(await measure([70, 20, 40]), "Circle Ø20 mm");
  assert.equal(await measure([0, 0, 40], [100, 0, 0]), "Distance 107.7 mm\nΔX 100   ΔY 0   ΔZ 40");
  assert.match((await measure([70, 20, 40], [100, 30, 15])) ?? "", /^Distance 30 mm/);
  assert.equal(await measure([20, 30, 40], [100, 30, 15]), "Angle 90°");
});

reviewTest(
  "comments and markup reach the others as text, and are answered, resolved and exported",
  async (host, open) => {
    const [name, words] = ["<b>Reviewer</b>", "<img src=x onerror=alert(1)> too thin"];
    const writer = await open(host.links.comment, name);
    const reader = await open(host.links.comment, "Reviewer 2");
    await press(writer, "Markup");
    await drag(writer, [
      await at(writer, [10, 10, 40]),
      await at(writer, [40, 10, 40]),
      await at(writer, [40, 50, 40]),
    ]);
    await until("the writer's pointer is seen", async () => (await pixels(reader, colours.firstPerson)) > 300);
    await writer.getByLabel("Your comment").fill(words);
    await press(writer, "Post");

    assert.equal(await reader.locator(".remark").textContent(), words);
    assert.equal(await reader.locator(".thread b").textContent(), name);
    assert.equal(await reader.locator("aside img").count(), 0);
    await until("the markup is drawn", async () => (await pixels(reader, colours.comment)) > 600);
    await press(reader, "Go to comment 1");
    await reader.getByLabel("Answer").fill("Agreed");
    await press(reader, "Reply");
    assert.equal(await writer.locator(".reply .remark").textContent(), "Agreed");
    assert.equal(await reader.getByRole("button", { name: "Delete" }).count(), 0);
    await press(reader, "Resolve");
    await writer.getByText("Show 1 resolved").waitFor();

    const [download] = await Promise.all([reader.waitForEvent("download"), press(reader, "Export")]);
    const html = readFileSync(await download.path(), "utf8");
    assert.equal(html.match(/data:image\/png/g)?.length, 2);
    assert.match(html, /0 open, 1 resolved/);
  },
);

reviewTest("a follower takes the presenter's view and place in the history", async (host, open) => {
  const presenter = await open(host.links.comment, "Presenter", { script: poseSpy });
  const follower = await open(host.links.view, "Follower", { script: poseSpy });
  await openTab(presenter, "People");
  await press(presenter, "Present");
  await follower.locator("#following").getByRole("button", { name: "Follow" }).click();
  await drag(presenter, [
    [100, 200],
    [220, 240],
  ]);
  await until("the views agree", async () => {
    const [first, second] = [(await poseOf(presenter)).view?.eye, (await poseOf(follower)).view?.eye];
    return !!first && first[0] < 0.5 && first.every((value, i) => Math.abs(value - (second?.[i] ?? 9)) < 1e-6);
  });

  await openTab(presenter, "Features");
  await presenter.getByLabel("History").fill("0");
  await follower.getByText("History: 0 of 2 features").waitFor();
  await until("the part is gone", async () => (await pixels(follower, colours.edge)) < 400);
  await press(presenter, "Step forward");
  await until("the block is back", async () => (await pixels(follower, colours.edge)) > 700);

  await drag(follower, [
    [100, 200],
    [150, 200],
  ]);
  await follower.getByText("Presenter is presenting").waitFor();
});

reviewTest("an editor changes a value, and is refused one that someone changed meanwhile", async (host, open) => {
  const pages = [await open(host.links.edit, "Editor 1"), await open(host.links.edit, "Editor 2")];
  for (const [index, page] of pages.entries()) {
    await openTab(page, "Features");
    await press(page, /Block/);
    await page.getByLabel("f1.length").fill(String(110 + 10 * index));
  }
  await pages[0].keyboard.press("Enter");
  await pages[1].getByText("Volume 251,433.6 mm³").waitFor();
  await pages[1].keyboard.press("Enter");
  await pages[1].getByText("Editor 1 changed f1 just before you").waitFor();
  await until(
    "it shows the other's value",
    async () => (await pages[1].getByLabel("f1.length").inputValue()) === "110",
  );
  await press(pages[0], "Undo");
  await pages[1].getByText("Volume 227,433.6 mm³").waitFor();
});

reviewTest(
  "a phone orbits and pinches, over TLS",
  async (host, open) => {
    const page = await open(host.links.comment, "Reviewer 1", {
      device: { ...phone, deviceScaleFactor: 1 },
      script: poseSpy,
    });
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 390);
    await press(page, "Measure");
    await page.touchscreen.tap(...(await at(page, [50, 0, 40])));
    await page.getByText("Edge 100 mm").waitFor();

    const screen = await page.context().newCDPSession(page);
    /** @param {number[][]} frames the fingers' x */
    const swipe = async (...frames) => {
      for (const [index, xs] of [...frames, []].entries()) {
        const type = index === 0 ? "touchStart" : xs.length > 0 ? "touchMove" : "touchEnd";
        await screen.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 200, id })) });
      }
    };
    const span = (await poseOf(page)).view?.span ?? 0;
    await swipe([100], [140], [180]);
    await until("it has turned", async () => ((await poseOf(page)).view?.eye[0] ?? 1) < 0.3);
    await swipe([170, 220], [140, 250], [95, 295]);
    await until("it has zoomed", async () => ((await poseOf(page)).view?.span ?? span) < span / 2);
  },
  "--tls",
);

reviewTest("a comment made while the host is down arrives once, and a revoked page is emptied", async (host, open) => {
  const page = await open(host.links.comment, "Reviewer 1");
  await host.kill();
  await page.getByText("Trying again").waitFor();
  await comment(page, await at(page, [20, 20, 40]), "Written offline");
  await host.start();
  await page.locator(".thread").waitFor();
  assert.equal(host.run("review", host.document), "Comment 1 on f1.end\n  Reviewer 1: Written offline\n");

  host.run("links", host.document, "--revoke", "comment");
  await page.getByText("The host has revoked this link").waitFor();
  assert.equal(await page.locator(".thread, .feature").count(), 0);
  await (await open(host.links.comment.split("#")[0])).getByText("This link has no key").waitFor();
});

reviewTest("in an emulated WebXR headset, a head and a pointing hand are shared", async (host, open) => {
  const runtime = readFileSync(new URL("../node_modules/iwer/build/iwer.min.js", import.meta.url), "utf8");
  const script = `${runtime}; ${poseSpy}
    window.device = new IWER.XRDevice(IWER.metaQuest3); device.installRuntime({ forceInstall: true });`;
  const page = await open(host.links.view, "Wearer", { script, device: { viewport: { width: 720, height: 400 } } });
  await press(page, "Enter VR");
  await until("the head is shared", async () => !!(await poseOf(page)).head);
  // Straight down at the middle of the part, which is 60 cm ahead.
  await page.evaluate(
    "device.controllers.right.position.set(0, 1.8, -0.6); device.controllers.right.quaternion.set(-Math.SQRT1_2, 0, 0, Math.SQRT1_2)",
  );
  await until("it points at the top", async () => {
    const [x, y, z] = (await poseOf(page)).pointer ?? [0, 0, 0];
    return Math.hypot(x - 50, y - 30, z - 40) < 1;
  });
  await page.evaluate("device.activeSession.end()");
  await until("the head is gone", async () => !(await poseOf(page)).head);
});

reviewTest("warnings show, in a browser that has other programs' cookies", async (host, open) => {
  const script = `document.cookie = "other=" + "x".repeat(3000)`;
  const page = await open(host.links.edit, "Editor 1", { script });
  await openTab(page, "Features");
  rmSync(host.document);
  await press(page, /Block/);
  await page.getByLabel("f1.height").fill("50");
  await page.keyboard.press("Enter");
  await page.getByText("bracket.trihedra was renamed or removed by another program").waitFor();
  assert.match(host.run("info", host.document), /100 × 60 × 50/);
});
