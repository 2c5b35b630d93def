import { button, byId, css, fill, h, show } from "./dom";
import type { Person, Role } from "./protocol";
import type { Review } from "./review";

export const roleWords: Record<Role, string> = { view: "Can view", comment: "Can comment", edit: "Can edit" };
const mostAvatars = 4;

function disc({ name, colour }: Person): HTMLElement {
  const initials = name.split(/\s+/, 2).map((word) => [...word][0] ?? "");
  const element = h("span", { className: "disc", title: name }, initials.join("").toUpperCase());
  element.style.background = css(colour);
  return element;
}

/** Who is here, and presenting and following: in the panel, the header and the banner. */
export class PeoplePanel {
  private readonly list = h("div", { className: "stack" });
  private readonly nameField = h("input", { maxLength: 40, ariaLabel: "Your name", placeholder: "Your name" });

  constructor(private readonly review: Review) {
    this.nameField.onchange = () => review.rename(this.nameField.value);
    fill(byId("people"), this.list, h("label", { className: "stack quiet" }, "Your name", this.nameField));
    review.on(["people"], () => this.show());
  }

  private show(): void {
    const { review } = this;
    const { people, others, presenter, followed } = review;
    fill(this.list, ...people.map((person) => this.row(person)));
    if (document.activeElement !== this.nameField) {
      this.nameField.value = review.name;
    }
    const more = others.length - mostAvatars;
    fill(
      byId("avatars"),
      ...others.slice(0, mostAvatars).map(disc),
      more > 0 && h("span", { className: "disc" }, `+${more}`),
    );

    const leader = people.find((person) => person.id === (followed ?? presenter));
    const words =
      leader?.id === review.me?.you
        ? "You are presenting"
        : followed
          ? `Following ${leader?.name}`
          : `${leader?.name} is presenting`;
    show(byId("following"), ...(leader ? [words, this.actionFor(leader)] : []));
  }

  private actionFor({ id }: Person): HTMLElement | false {
    const { review } = this;
    if (id === review.me?.you) {
      const presenting = review.presenter === id;
      return review.may("comment") && button(presenting ? "Stop" : "Present", () => review.present(!presenting));
    }
    const following = review.followed === id;
    return button(following ? "Stop" : "Follow", () => review.follow(following ? undefined : id));
  }

  private row(person: Person): HTMLElement {
    const facts = [person.hosting ? "Host" : roleWords[person.role], person.client === "browser" ? "browser" : "app"];
    if (person.id === this.review.presenter) {
      facts.push("presenting");
    }
    const name = person.id === this.review.me?.you ? `${person.name} (you)` : person.name;
    return h(
      "div",
      { className: "row person" },
      disc(person),
      h("div", { className: "grow" }, h("p", {}, name), h("p", { className: "quiet" }, facts.join(" · "))),
      this.actionFor(person),
    );
  }
}
