import { type Command, commandWindow, type GuestMessage, type HostMessage, protocolVersion } from "./protocol";

/** ms between attempts to reconnect, which doubles from the first to the last. */
const firstDelay = 200;
const longestDelay = 3000;

const lost = "the connection to the host is lost";
/** The page came from the host, so a socket that never opens has been refused, most likely for its origin. */
const turnedAway = "the host takes no connection from this address; behind a proxy it needs --public-url";

export interface Listener {
  message(message: HostMessage): void;
  part(bytes: ArrayBuffer): void;
  /** The connection is down. It comes back by itself unless `final`. */
  lost(reason: string, final: boolean): void;
}

interface Pending {
  message: GuestMessage;
  sent: boolean;
  done(refusal: string | undefined): void;
}

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The WebSocket to the host. Commands are numbered and sent again until acknowledged; the host applies each once. */
export class Connection {
  private socket?: WebSocket;
  private hasOpened = false;
  private welcomed = false;
  private delay = firstDelay;
  private lastSeq = 0;
  private readonly session = randomId();
  private readonly pending = new Map<number, Pending>();

  constructor(
    private readonly me: { key: string; identity: string; name: string },
    private readonly listener: Listener,
  ) {
    this.open();
  }

  get hasUnsent(): boolean {
    return this.pending.size > 0;
  }

  /** Dropped while the connection is down, as is a pose while the line is behind. */
  send(message: GuestMessage): boolean {
    const ready = this.welcomed && !(message.type === "pose" && this.socket?.bufferedAmount);
    if (ready) {
      this.socket?.send(JSON.stringify(message));
    }
    return ready;
  }

  /** Resolves once the host has stored the command, or with the reason why it refused. */
  command(command: Command, seen: number): Promise<string | undefined> {
    return new Promise((done) => {
      const seq = ++this.lastSeq;
      this.pending.set(seq, { message: { type: "command", seq, seen, ...command }, sent: false, done });
      this.flush();
    });
  }

  private flush(): void {
    for (const pending of [...this.pending.values()].slice(0, commandWindow)) {
      pending.sent ||= this.send(pending.message);
    }
  }

  private open(): void {
    const url = new URL("socket", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.socket = new WebSocket(url));
    socket.binaryType = "arraybuffer";
    let bye = { reason: this.hasOpened ? lost : turnedAway, final: false };
    socket.onopen = () => {
      this.hasOpened = true;
      bye.reason = lost;
      const hello: GuestMessage = {
        type: "hello",
        protocol: protocolVersion,
        session: this.session,
        client: "browser",
        ...this.me,
      };
      socket.send(JSON.stringify(hello));
    };
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (typeof data !== "string") {
        return this.listener.part(data);
      }
      const message = JSON.parse(data) as HostMessage;
      if (message.type === "bye") {
        bye = message;
      }
      this.receive(message);
    };
    socket.onclose = () => {
      this.welcomed = false;
      this.pending.forEach((pending) => (bye.final ? pending.done(bye.reason) : (pending.sent = false)));
      this.listener.lost(bye.reason, bye.final);
      if (bye.final) {
        this.pending.clear();
      } else {
        setTimeout(() => this.open(), this.delay);
        this.delay = Math.min(2 * this.delay, longestDelay);
      }
    };
  }

  private receive(message: HostMessage): void {
    if (message.type === "welcome") {
      this.welcomed = true;
      this.delay = firstDelay;
      this.flush();
    } else if (message.type === "ack") {
      this.pending.get(message.seq)?.done(message.refused);
      this.pending.delete(message.seq);
      this.flush();
    }
    this.listener.message(message);
  }
}
