import { Connection, randomId } from "./connection";
import { decodePart, noPart, type Part } from "./part";
import type { Command, HostMessage, Person, Pose, Role, State, Thread, Welcome } from "./protocol";

/** ms between poses: 30 Hz. */
const posePeriod = 33;

type Topic = "connection" | "part" | "state" | "threads" | "people" | "poses" | "focus";

/** Storage can be switched off, and the page must still work. */
function remembered(key: string, value?: string): string | null {
  try {
    if (value !== undefined) {
      localStorage.setItem(key, value);
    }
    return localStorage.getItem(key);
  } catch {
    return value ?? null;
  }
}

/** All that the page knows of the review. It has no elements: panels and the scene listen to it. */
export class Review {
  me?: Welcome;
  /** Why the host cannot be reached, while it cannot. */
  trouble?: { reason: string; final: boolean };
  state?: State;
  threads: Thread[] = [];
  people: Person[] = [];
  presenter = "";
  available: string[] = [];
  readonly poses = new Map<string, Pose>();

  /** How many features are shown, while stepping through the history. */
  step?: number;
  followed?: string;
  chosenThread?: number;
  chosenFeature?: string;
  showsResolved = false;

  onNotice: (text: string) => void = () => {};
  onReport: (html: string) => void = () => {};

  private live = noPart;
  private past?: Part;
  private pose: Pose = {};
  private poseIsStale = true;
  private readonly listeners = new Map<Topic, (() => void)[]>();
  private readonly self;
  private readonly connection;

  constructor(key: string) {
    const identity = remembered("identity") ?? remembered("identity", randomId()) ?? "";
    this.self = { key, identity, name: remembered("name") ?? "" };
    this.connection = new Connection(this.self, {
      message: (message) => this.receive(message),
      part: (bytes) => this.takePart(decodePart(bytes)),
      lost: (reason, final) => this.lose(reason, final),
    });
    setInterval(() => {
      this.poseIsStale &&= !this.connection.send({ type: "pose", pose: this.pose });
    }, posePeriod);
  }

  get name(): string {
    return this.self.name;
  }
  get part(): Part {
    return this.past ?? this.live;
  }
  get hasUnsent(): boolean {
    return this.connection.hasUnsent;
  }
  get others(): Person[] {
    return this.people.filter((person) => person.id !== this.me?.you);
  }
  get shownThreads(): Thread[] {
    return this.threads.filter((thread) => this.showsResolved || !thread.resolved);
  }

  may(role: Role): boolean {
    const order = ["view", "comment", "edit"];
    return !!this.me && order.indexOf(this.me.role) >= order.indexOf(role);
  }

  on(topics: Topic[], listener: () => void): void {
    topics.forEach((topic) => this.listeners.set(topic, [...(this.listeners.get(topic) ?? []), listener]));
  }

  /** `seen` is the revision that the person was looking at when they decided. */
  async command(command: Command, seen = this.state?.revision ?? 0): Promise<boolean> {
    const refusal = await this.connection.command(command, seen);
    if (refusal !== undefined) {
      this.onNotice(refusal);
    }
    return refusal === undefined;
  }

  rename(name: string): void {
    this.self.name = remembered("name", name.trim()) ?? "";
    this.connection.send({ type: "name", name: this.self.name });
  }

  share(pose: Pose): void {
    this.pose = { ...this.pose, ...pose };
    this.poseIsStale = true;
  }

  present(on: boolean): void {
    this.connection.send({ type: "present", on });
    this.follow(undefined);
  }

  askForReport(): boolean {
    return this.connection.send({ type: "report" });
  }

  follow(id: string | undefined): void {
    if (this.followed !== id) {
      this.followed = id;
      this.emit("people");
      this.takePoses({});
    }
  }

  focus(change: Partial<Pick<Review, "chosenThread" | "chosenFeature" | "showsResolved">>): void {
    Object.assign(this, change);
    this.emit("focus");
  }

  /** With no step, or the last, goes back to the live part. */
  stepTo(wanted: number | undefined): void {
    const step = wanted !== undefined && wanted < (this.state?.features.length ?? 0) ? wanted : undefined;
    if (step === this.step) {
      return;
    }
    this.step = step;
    this.share({ step });
    this.connection.send({ type: "history", step: step ?? null });
    if (step === undefined) {
      this.past = undefined;
      this.emit("part");
    }
    this.emit("state");
  }

  private emit(topic: Topic): void {
    this.listeners.get(topic)?.forEach((listener) => listener());
  }

  private takePart(part: Part): void {
    if (part.step === undefined) {
      this.live = part;
    } else if (this.step !== undefined) {
      this.past = part;
    }
    this.emit("part");
  }

  private takePoses(poses: Record<string, Pose>): void {
    Object.entries(poses).forEach(([id, pose]) => this.poses.set(id, pose));
    if (this.followed) {
      this.stepTo(this.poses.get(this.followed)?.step);
    }
    this.emit("poses");
  }

  private takePeople(people: Person[], presenter: string): void {
    const wasFollowingPresenter = this.followed === this.presenter;
    [this.people, this.presenter] = [people, presenter];
    const here = (id?: string) => this.others.some((person) => person.id === id);
    [...this.poses.keys()].filter((id) => !here(id)).forEach((id) => this.poses.delete(id));
    const followed = wasFollowingPresenter ? presenter : this.followed;
    this.followed = here(followed) ? followed : undefined;
    this.emit("people");
    this.takePoses({});
  }

  private lose(reason: string, final: boolean): void {
    this.trouble = { reason, final };
    this.takePeople([], "");
    if (final) {
      [this.me, this.state, this.threads, this.live, this.past] = [undefined, undefined, [], noPart, undefined];
      (["part", "state", "threads"] as const).forEach((topic) => this.emit(topic));
    }
    this.emit("connection");
  }

  private receive(message: HostMessage): void {
    switch (message.type) {
      case "welcome":
        [this.me, this.trouble, this.poseIsStale] = [message, undefined, true];
        this.connection.send({ type: "name", name: this.self.name });
        this.connection.send({ type: "history", step: this.step ?? null });
        return this.emit("connection");
      case "people":
        return this.takePeople(message.people, message.presenter);
      case "poses":
        return this.takePoses(message.poses);
      case "comments":
        this.threads = message.threads;
        return this.emit("threads");
      case "status":
        this.available = message.seats[""]?.available ?? [];
        return;
      case "state":
        if (!message.stored && this.state?.stored !== false) {
          this.onNotice("the host cannot store changes at the moment, and keeps trying");
        }
        this.state = message;
        this.stepTo(this.step);
        return this.emit("state");
      case "report":
        return this.onReport(message.html);
      case "notice":
        return this.onNotice(message.text);
    }
  }
}
