/** The station sends its status twice a second. */
const SILENCE_MILLIS = 3000;
const REOPEN_AFTER_MILLIS = 6000;
const RETRY_MILLIS = 1000;

/** The live stream. It notices silence as well as errors, and reopens itself. */
export class Connection {
  #handlers;
  #onFailure;
  #query = "";
  /** @type {EventSource | undefined} */
  #current;
  /** @type {EventSource | undefined} Takes over at its first event, so that a change of screen leaves no gap. */
  #next;
  #heardAt = performance.now();
  #reopenAt = 0;

  /**
   * @param {Record<string, (data: never) => void>} handlers by the name of the event
   * @param {() => void} onFailure
   */
  constructor(handlers, onFailure) {
    this.#handlers = handlers;
    this.#onFailure = onFailure;
  }

  /** @param {string} query what is on the screen */
  ask(query) {
    if (query !== this.#query) {
      this.#query = query;
      this.#open();
    }
  }

  get silentMillis() {
    return performance.now() - this.#heardAt;
  }

  get isLost() {
    return this.silentMillis > SILENCE_MILLIS;
  }

  /** Call it a few times a second. */
  keepOpen() {
    if (performance.now() >= this.#reopenAt) {
      this.#open();
    }
  }

  #open() {
    this.#next?.close();
    const source = new EventSource(`api/v1/live?${this.#query}`);
    this.#next = source;
    this.#reopenAt = performance.now() + REOPEN_AFTER_MILLIS;
    for (const [name, handle] of Object.entries(this.#handlers)) {
      source.addEventListener(name, (event) => {
        this.#heard(source);
        handle(/** @type {never} */ (JSON.parse(event.data)));
      });
    }
    source.addEventListener("error", () => {
      source.close();
      this.#reopenAt = performance.now() + RETRY_MILLIS;
      this.#onFailure();
    });
  }

  /** @param {EventSource} source */
  #heard(source) {
    if (source === this.#next) {
      this.#current?.close();
      this.#current = source;
      this.#next = undefined;
    }
    this.#heardAt = performance.now();
    if (!this.#next) {
      this.#reopenAt = this.#heardAt + REOPEN_AFTER_MILLIS;
    }
  }
}
