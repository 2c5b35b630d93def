// The browser of tests/review/together_test.cpp. It comments, waits for an answer, and prints what the page shows.
// Usage: node visit.js LINK COMMENT
import assert from "node:assert/strict";
import { comment, launch, placeOf, visit } from "./rig.js";

const browser = await launch();
try {
  /** @type {string[]} */
  const faults = [];
  const page = await visit(browser, process.argv[2], { name: "Reviewer 1", faults });
  await comment(
    page,
    await placeOf(
      page,
      [
        [-80, -60, 0],
        [80, 60, 40],
      ],
      [-40, 0, 40],
    ),
    process.argv[3],
  );
  await page.locator(".reply").waitFor();
  assert.deepEqual(faults, []);
  const texts = (/** @type {string} */ selector) => page.locator(selector).allTextContents();
  const volume = await page.getByText(/^Volume/).textContent();
  console.log(
    JSON.stringify({
      features: await texts(".feature .grow"),
      volume: Number(volume?.replace(/[^\d.]/g, "")),
      remarks: await texts(".remark"),
      people: await texts(".person p:first-child"),
    }),
  );
} finally {
  await browser.close();
}
