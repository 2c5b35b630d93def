import { CommentsPanel } from "./comments-panel";
import { byId, show } from "./dom";
import { Draft } from "./draft";
import { FeaturesPanel } from "./features-panel";
import { Headset } from "./headset";
import { PeoplePanel } from "./people-panel";
import { Review } from "./review";
import { ReviewScene } from "./scene";
import { Shell } from "./shell";
import { Stage } from "./stage";
import { Tools } from "./tools";

function giveUp(words: string): void {
  document.body.classList.add("ended");
  show(byId("connection"), words);
}

function start(key: string, stage: Stage): void {
  const review = new Review(key);
  const shell = new Shell(review);
  const scene = new ReviewScene(review, stage);
  const draft = new Draft();
  stage.model.add(draft);
  const tools = new Tools(review, stage, scene, draft);
  const comments = new CommentsPanel(review, stage, scene, draft);
  tools.onComment = (isNew) => {
    shell.open("comments");
    comments.reveal(isNew);
  };
  comments.onPosted = () => tools.choose("Orbit");
  new FeaturesPanel(review);
  new PeoplePanel(review);
  new Headset(review, stage, scene);
}

function openStage(): Stage | undefined {
  try {
    return new Stage(byId<HTMLCanvasElement>("view"));
  } catch {
    giveUp("This browser cannot draw the part: it needs WebGL 2.");
  }
}

// Another link to the same host differs only in its fragment, for which a browser loads nothing.
addEventListener("hashchange", () => location.reload());
const key = new URLSearchParams(location.hash.slice(1)).get("key");
const stage = key ? openStage() : giveUp("This link has no key. Copy the whole link, with the part after the #.");
if (key && stage) {
  start(key, stage);
}
