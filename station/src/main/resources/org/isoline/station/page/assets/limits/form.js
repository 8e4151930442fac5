/** @import * as T from "../api/types.js" */
import { el } from "../base/dom.js";
import { flagName, fromScreen, layOut, toScreen, unitOf } from "./layout.js";

/** The limits of one scope. A field that is empty, and a switch that was never touched, follow the wider scope. */
export class LimitsForm {
  #own;
  #inherited;
  /** @type {Map<string, {input: HTMLInputElement, limit: T.Limit}>} */
  #numbers = new Map();
  /** @type {Map<string, {input: HTMLInputElement, isOn: boolean}>} with what it follows */
  #switches = new Map();

  /**
   * @param {T.Limit[]} catalogue
   * @param {{own: T.Limits, inherited: T.Limits, isWard?: boolean}} values
   */
  constructor(catalogue, { own, inherited, isWard }) {
    this.#own = own;
    this.#inherited = inherited;
    const { groups, flags, others } = layOut(catalogue);
    const sections = groups.map(({ title, rows }) =>
      el(
        "fieldset",
        {},
        el("legend", {}, title),
        ...rows.map(({ condition, limit }) => el("div", "limit", this.#switch(condition), ...this.#number(limit))),
      ),
    );
    // A flag describes one patient, so a ward is not offered one.
    const marks = flags
      .filter(({ key }) => !isWard || key in own)
      .map((flag) =>
        el(
          "div",
          "limit",
          this.#switch({ title: flagName(flag), switchKey: flag.key, onByDefault: flag.standard === 1 }),
        ),
      );
    sections[0].append(...marks);
    const rest = others.map((limit) => el("div", "limit", el("span", {}, limit.label), ...this.#number(limit)));
    const more = el(
      "details",
      {},
      el("summary", {}, "Signal alarms, delays and other limits"),
      el("div", "columns", sections.pop(), el("fieldset", {}, el("legend", {}, "Other limits"), ...rest)),
    );
    // What was changed is never folded away.
    more.open = [...more.querySelectorAll("input")].some(({ name }) => name in own);
    this.element = el("div", "limits", el("div", "columns", ...sections), more);
  }

  /** @returns {T.Limits} */
  get values() {
    const numbers = [...this.#numbers].filter(([, { input }]) => input.value);
    const switches = [...this.#switches].filter(([, { input }]) => input.classList.contains("own"));
    return Object.fromEntries([
      ...numbers.map(([key, { input, limit }]) => [key, fromScreen(limit, input.valueAsNumber)]),
      ...switches.map(([key, { input }]) => [key, Number(input.checked)]),
    ]);
  }

  /** What would differ from now, with an override that is taken away as the value that would then hold. */
  get changes() {
    const follows = new Map([
      ...[...this.#numbers].map(
        ([key, { limit }]) => /** @type {const} */ ([key, this.#inherited[key] ?? limit.standard]),
      ),
      ...[...this.#switches].map(([key, { isOn }]) => /** @type {const} */ ([key, Number(isOn)])),
    ]);
    const { values } = this;
    const changed = [...follows].filter(([key, usual]) => (values[key] ?? usual) !== (this.#own[key] ?? usual));
    return Object.fromEntries(changed.map(([key, usual]) => [key, values[key] ?? usual]));
  }

  clear() {
    for (const { input } of this.#numbers.values()) {
      input.value = "";
    }
    for (const { input, isOn } of this.#switches.values()) {
      input.checked = isOn;
      input.classList.remove("own");
    }
  }

  /** @param {Pick<T.Condition, "title" | "switchKey" | "onByDefault">} condition */
  #switch({ title, switchKey: key, onByDefault }) {
    const isOn = key === null || Boolean(this.#inherited[key] ?? onByDefault);
    const isOwn = key !== null && key in this.#own;
    /** @type {HTMLInputElement} */
    const input = el("input", {
      type: "checkbox",
      role: "switch",
      name: key,
      class: isOwn && "own",
      checked: isOwn ? Boolean(this.#own[key]) : isOn,
      disabled: key === null,
      title: key === null && "Always on",
      change: () => input.classList.toggle("own", isOwn || input.checked !== isOn),
    });
    if (key !== null) {
      this.#switches.set(key, { input, isOn });
    }
    return el("label", {}, input, title);
  }

  /** @param {T.Limit | undefined} limit */
  #number(limit) {
    if (!limit) {
      return [];
    }
    const { key, label, standard } = limit;
    const [min, max] = [toScreen(limit, limit.min), toScreen(limit, limit.max)];
    /** @type {HTMLInputElement} */
    const input = el("input", {
      type: "number",
      step: "any",
      name: key,
      min,
      max,
      value: key in this.#own ? toScreen(limit, this.#own[key]) : null,
      placeholder: toScreen(limit, this.#inherited[key] ?? standard),
      "aria-label": label,
      title: `${label}: ${min} to ${max} ${unitOf(limit).unit}`,
      invalid: () => input.closest("details")?.setAttribute("open", ""),
    });
    this.#numbers.set(key, { input, limit });
    return [input, el("small", {}, unitOf(limit).unit)];
  }
}
