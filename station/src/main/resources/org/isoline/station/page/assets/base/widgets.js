/** @import { Child } from "./dom.js" */
import { reasonOf } from "../api/client.js";
import { el } from "./dom.js";

const NOTICE_MILLIS = 8000;

/**
 * @param {string} kind its class
 * @param {string} title
 * @param {Child} beside what stands across from the title
 * @param {...Child} content
 */
export function panel(kind, title, beside, ...content) {
  return el("section", `panel ${kind}`, el("header", {}, el("h2", {}, title), beside), ...content);
}

/**
 * A row of buttons of which one is chosen.
 *
 * @template {string | number} Value
 * @param {string} label
 * @param {[Value, string][]} options
 * @param {Value} chosen
 * @param {(value: Value) => void} onChoice
 */
export function choice(label, options, chosen, onChoice) {
  const buttons = options.map(([value, text]) => {
    const click = () => {
      for (const other of buttons) {
        other.ariaPressed = String(other === button);
      }
      onChoice(value);
    };
    const button = el("button", { type: "button", "aria-pressed": String(value === chosen), click }, text);
    return button;
  });
  return el("div", { class: "choice", role: "group", "aria-label": label }, ...buttons);
}

/**
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  return el(
    "table",
    {},
    el("thead", {}, el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)))),
    el(
      "tbody",
      {},
      ...rows.map((cells) =>
        el("tr", {}, ...cells.map((cell, column) => el("td", { "data-heading": headings[column] }, cell))),
      ),
    ),
  );
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return el("label", "field", label, control);
}

/**
 * A text field that offers some values, and takes any.
 *
 * @param {string} label
 * @param {HTMLInputElement} input
 * @param {string[]} values
 */
export function suggesting(label, input, values) {
  const id = `offered-${label.replace(/\W/g, "")}`;
  input.setAttribute("list", id);
  return el("div", {}, field(label, input), el("datalist", { id }, ...values.map((value) => el("option", { value }))));
}

/**
 * @param {[string | number, string][]} options each value with its text
 * @param {string | number} chosen
 */
export function dropdown(options, chosen) {
  return el("select", {}, ...options.map(([value, text]) => el("option", { value, selected: value === chosen }, text)));
}

/**
 * Says for a while that something was not done.
 *
 * @param {string} text
 */
export function notify(text) {
  const notice = el("p", { class: "notice", role: "alert" }, text);
  document.querySelector(".notice")?.remove();
  document.body.append(notice);
  setTimeout(() => notice.remove(), NOTICE_MILLIS);
}

/**
 * Asks before acting. It stays open, with the reason, if the action fails.
 *
 * @param {{title: string, verb: string, act: () => Promise<unknown>, beside?: Child}} question `beside` joins the buttons
 * @param {...Child} content
 */
export function ask({ title, verb, act, beside }, ...content) {
  const problem = el("p", { class: "problem", role: "alert" });
  const confirm = el("button", "primary", verb);
  const submit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    confirm.disabled = true;
    await act().then(
      () => dialog.close(),
      (failure) => problem.replaceChildren(reasonOf(failure)),
    );
    confirm.disabled = false;
  };
  const cancel = el("button", { type: "button", click: () => dialog.close() }, "Cancel");
  /** @type {HTMLDialogElement} */
  const dialog = el(
    "dialog",
    { "aria-label": title, close: () => dialog.remove() },
    el("form", { submit }, el("h2", {}, title), ...content, problem, el("footer", {}, beside, cancel, confirm)),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Fills a part of the page from the API. A failure replaces what was there, so that old content cannot pass for new.
 *
 * @param {Element} target
 */
export function loader(target) {
  let latest = 0;
  target.replaceChildren(el("p", "empty", "Loading…"));
  return async (/** @type {() => Promise<Node>} */ build) => {
    const turn = ++latest;
    const content = await build().catch((failure) => el("p", "empty problem", reasonOf(failure)));
    if (turn === latest) {
      target.replaceChildren(content);
    }
  };
}
