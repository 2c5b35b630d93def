// Redraws the pictures of the page in docs/pictures. Usage: node web/test/pictures.js
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { comment, drag, Host, launch, phone, placeOf, press, visit } from "./rig.js";

/** @typedef {import("./rig.js").Page} Page */

const root = fileURLToPath(new URL("../..", import.meta.url));
/** ms for a view to glide to rest. */
const settling = 2500;

/** @param {Page} page @param {import("./rig.js").Triple} point */
function at(page, point) {
  return placeOf(
    page,
    [
      [0, 0, 0],
      [200, 130, 130],
    ],
    point,
  );
}

/** @param {Page} page @param {string} name */
async function picture(page, name) {
  await pause(settling);
  await page.screenshot({ path: join(root, "docs", "pictures", `review-${name}.png`) });
}

const host = await new Host(join(root, "assets", "samples", "bracket.json")).start();
const browser = await launch();
try {
  const designer = await visit(browser, host.links.edit, { name: "Designer" });
  const machinist = await visit(browser, host.links.comment, { name: "Machinist" });
  await press(machinist, "Markup");
  const loop = Array.from({ length: 25 }, (_, i) =>
    at(machinist, [35, 65 + 36 * Math.cos(i / 3.7), 80 + 36 * Math.sin(i / 3.7)]),
  );
  await drag(machinist, await Promise.all(loop));
  await machinist.getByLabel("Your comment").fill("Does this bore take a bearing? If so, it needs a tolerance.");
  await press(machinist, "Post");
  await machinist.locator(".thread").waitFor();
  await comment(designer, await at(designer, [150, 0, 15]), "The base could be 5 mm thinner.");
  await press(designer, "Go to comment 1");
  await designer.getByLabel("Answer").first().fill("It does. I will add H7.");
  await press(designer, "Reply");
  await machinist.mouse.move(...(await at(machinist, [185, 110, 30])));
  await picture(designer, "desktop");

  const inspector = await visit(browser, host.links.comment, { name: "Inspector", device: phone });
  await press(inspector, "Measure");
  await inspector.touchscreen.tap(...(await at(inspector, [100, 0, 30])));
  await picture(inspector, "phone");

  const exported = join(host.folder, "review.html");
  host.run("review", host.document, "-o", exported);
  const reader = await browser.newPage({ viewport: { width: 1040, height: 800 } });
  await reader.goto(pathToFileURL(exported).href);
  await picture(reader, "export");
} finally {
  await browser.close();
  await host.remove();
}
