import { button, byId, fill, h, sentence, show } from "./dom";
import { roleWords } from "./people-panel";
import type { Review } from "./review";

const tabs = ["comments", "features", "people"] as const;
type Tab = (typeof tabs)[number];

/** ms for which a notice stays, and a saved page's address. */
const noticeTime = 12_000;

/** The page around the scene: its header, banners and tabs. */
export class Shell {
  private readonly aside = document.querySelector("aside")!;
  private readonly exportButton = byId<HTMLButtonElement>("export");
  private readonly tabButtons = tabs.map((tab) => button("", () => this.press(tab), { role: "tab" }));
  private tab: Tab = "comments";
  private noticeTimer?: number;

  constructor(private readonly review: Review) {
    fill(byId("tabs"), ...this.tabButtons);
    review.on(["connection"], () => this.showConnection());
    review.on(["state", "threads", "people"], () => this.showHeadings());
    review.onNotice = (text) => this.notify(text);
    review.onReport = (html) => this.save(html);
    this.exportButton.onclick = () => (this.exportButton.disabled = review.askForReport());
    addEventListener("beforeunload", (event) => review.hasUnsent && event.preventDefault());
    const greeting = byId<HTMLDialogElement>("greeting");
    greeting.onclose = () => review.rename(byId<HTMLInputElement>("first-name").value || "Guest");
    this.open("comments");
  }

  open(tab: Tab): void {
    this.tab = tab;
    this.aside.classList.remove("folded");
    this.showHeadings();
  }

  /** On a phone, a second press folds the panel away. */
  private press(tab: Tab): void {
    return tab === this.tab ? void this.aside.classList.toggle("folded") : this.open(tab);
  }

  private showHeadings(): void {
    const { state, threads, people } = this.review;
    const counts = [threads.filter((thread) => !thread.resolved).length, state?.features.length, people.length];
    tabs.forEach((tab, index) => {
      byId(tab).hidden = tab !== this.tab;
      fill(this.tabButtons[index], `${sentence(tab)} ${counts[index] || ""}`).ariaSelected = String(tab === this.tab);
    });
    byId("title").textContent = state?.title ?? "Review";
    document.title = `${state?.title ?? "Review"} – Trihedra`;
  }

  private showConnection(): void {
    const { me, trouble, name } = this.review;
    show(byId("connection"), trouble && sentence(trouble.reason) + (trouble.final ? "." : ". Trying again…"));
    show(byId("role"), me && roleWords[me.role]);
    document.body.classList.toggle("ended", !!trouble?.final);
    this.aside.hidden = this.exportButton.hidden = !me;
    this.exportButton.disabled = false;
    const greeting = byId<HTMLDialogElement>("greeting");
    if (me && !name && !greeting.open) {
      greeting.showModal();
    }
  }

  private notify(text: string): void {
    const notice = byId("notice");
    show(
      notice,
      sentence(text),
      button("OK", () => show(notice)),
    );
    this.exportButton.disabled = false;
    clearTimeout(this.noticeTimer);
    this.noticeTimer = window.setTimeout(() => show(notice), noticeTime);
  }

  private save(html: string): void {
    const href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
    h("a", { href, download: `${this.review.state?.title ?? "part"}-review.html` }).click();
    setTimeout(() => URL.revokeObjectURL(href), noticeTime);
    this.exportButton.disabled = false;
  }
}
