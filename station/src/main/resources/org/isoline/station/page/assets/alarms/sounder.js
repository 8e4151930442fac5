/** @import * as T from "../api/types.js" */

/** Bursts of ten, three and two pulses, after IEC 60601-1-8. Times are in seconds. */
const BURSTS = {
  HIGH: { hertz: 880, gain: 0.5, length: 0.12, every: 8, starts: [0, 0.2, 0.4, 0.8, 1, 2, 2.2, 2.4, 2.8, 3] },
  MEDIUM: { hertz: 660, gain: 0.35, length: 0.2, every: 15, starts: [0, 0.35, 0.7] },
  LOW: { hertz: 440, gain: 0.25, length: 0.22, every: 30, starts: [0, 0.4] },
};

/** The alarm sounds. A browser keeps a page silent until someone has clicked or typed in it. */
export class Sounder {
  #audio = new AudioContext();
  /** @type {GainNode | undefined} */
  #burst;
  #sounding = "";
  #nextBurstAt = 0;

  constructor() {
    for (const gesture of ["click", "keydown"]) {
      addEventListener(gesture, () => this.#audio.resume());
    }
  }

  get isMuted() {
    return this.#audio.state !== "running";
  }

  /** @param {() => void} listener */
  onMuteChange(listener) {
    this.#audio.addEventListener("statechange", listener);
  }

  /**
   * Call it a few times a second. A change of priority or cause sounds at once.
   *
   * @param {T.Priority | undefined} priority undefined for silence
   * @param {string} [cause]
   */
  keepSounding(priority, cause) {
    if (this.#sounding !== `${priority} ${cause}`) {
      this.#sounding = `${priority} ${cause}`;
      this.#burst?.disconnect();
      this.#nextBurstAt = 0;
    }
    if (priority && !this.isMuted && performance.now() >= this.#nextBurstAt) {
      this.#nextBurstAt = performance.now() + BURSTS[priority].every * 1000;
      this.#burst = this.#play(BURSTS[priority]);
    }
  }

  test() {
    this.#play({ ...BURSTS.LOW, starts: [0] });
  }

  /** @param {typeof BURSTS.HIGH} burst */
  #play({ hertz, gain, length, starts }) {
    const now = this.#audio.currentTime + 0.05;
    // Harmonics make a tone easier to locate, and harder to mask.
    const periodicWave = new PeriodicWave(this.#audio, { imag: [0, 1, 0.5, 0.4, 0.3, 0.2] });
    const tone = new OscillatorNode(this.#audio, { frequency: hertz, periodicWave });
    const envelope = new GainNode(this.#audio, { gain: 0 });
    for (const start of starts) {
      envelope.gain.setTargetAtTime(gain, now + start, 0.008).setTargetAtTime(0, now + start + length, 0.012);
    }
    tone.connect(envelope).connect(this.#audio.destination);
    tone.start(now);
    tone.stop(now + Math.max(...starts) + length + 0.1);
    return envelope;
  }
}
