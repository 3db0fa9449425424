// The pop-up menus of the top bar: switches, export and help.
import { element, icon } from "../canvas/dom.js";
import { STEP_FAMILIES } from "./kinds.js";
import { factList } from "./panels.js";

/** A button and the pop-up that it opens underneath itself. */
export function popupMenu(label, iconPath, ...content) {
  const popup = element("div", { popover: "auto", class: "menu", role: "group", "aria-label": label }, content);
  const button = element("button", {}, icon(iconPath), element("span", { class: "words" }, label));
  button.popoverTargetElement = popup;
  popup.addEventListener("beforetoggle", () => {
    const { right, bottom } = button.getBoundingClientRect();
    popup.style.top = `${bottom + 6}px`;
    const { clientWidth } = document.documentElement;
    popup.style.right = `${clientWidth < 700 ? 8 : Math.max(8, clientWidth - right)}px`;
    popup.style.maxHeight = `${innerHeight - bottom - 14}px`;
  });
  return { button, popup };
}

export class SwitchesMenu {
  /** Without `onChange`, as in a lesson file, the menu only shows how the run was set. */
  constructor(trace, rules, onChange) {
    this.needingPermanence = Object.keys(rules).filter((rule) => rules[rule].needs_permanence);
    const needing = new Intl.ListFormat("en-GB").format(this.needingPermanence);
    const box = (name, value, text) =>
      element("label", {}, element("input", { type: "checkbox", name, value }), text);
    const boxes = (name, word, names) =>
      Object.entries(names).map(([number, text]) =>
        box(name, number, `${word} ${number}: ${text}`),
      );
    this.budget = element("input", { type: "number", min: 0, max: 999_999, placeholder: "rising" });
    const reset = { type: "button", onclick: () => this.reset(onChange) };
    this.form = element(
      "fieldset",
      { class: "switches", disabled: !onChange, onchange: () => this.changed(onChange) },
      element(
        "div",
        {},
        element("h3", {}, "Reduction rules"),
        boxes("rules", "Rule", trace.rule_names),
      ),
      element(
        "div",
        {},
        element("h3", {}, "Lower bounds"),
        boxes("bounds", "Bound", trace.bound_names),
        element("h3", {}, "Search"),
        box("permanence", 1, "Permanent vertices"),
        element("small", {}, `Rules ${needing} need them.`),
        element("label", {}, "Fixed budget", this.budget),
        onChange
          ? element("button", reset, "Reset all")
          : element("small", {}, "Fixed when this lesson was made."),
      ),
    );
    Object.assign(
      this,
      popupMenu("Switches", "M4 8h9M17 8h3M4 16h3M11 16h9M15 5v6M9 13v6", this.form),
    );
    this.count = this.button.appendChild(element("b", { class: "count" }));
  }

  boxes(name) {
    return [...this.form.querySelectorAll(`[name=${name}]`)];
  }

  reset(onChange) {
    this.editing = false;
    onChange(null);
  }

  changed(onChange) {
    if (!this.budget.reportValidity()) return;
    this.editing = true;
    const ticked = (name) =>
      this.boxes(name)
        .filter((box) => box.checked)
        .map((box) => +box.value);
    onChange({
      rules: ticked("rules"),
      bounds: ticked("bounds"),
      permanence: ticked("permanence").length > 0,
      budget: this.budget.value === "" ? null : this.budget.valueAsNumber,
    });
  }

  /** An answer to an earlier click must not undo a later one, so an open menu keeps its ticks. */
  show({ rules, bounds, permanence, budget }, changes, guided) {
    // A guided run has its budget from the fast solver, and no branch for a bound to cut off.
    for (const input of [...this.boxes("bounds"), this.budget]) input.disabled = Boolean(guided);
    this.count.textContent = changes ? `${changes} changed` : "";
    for (const box of this.boxes("rules")) {
      box.disabled = !permanence && this.needingPermanence.includes(box.value);
    }
    if (this.editing && this.popup.matches(":popover-open")) return;
    for (const box of this.boxes("rules")) box.checked = rules.includes(+box.value);
    for (const box of this.boxes("bounds")) box.checked = bounds.includes(+box.value);
    this.boxes("permanence")[0].checked = permanence;
    this.budget.value = budget ?? "";
  }
}

/** @param {[string, string, () => void][]} choices Name, hint and action. */
export function exportMenu(choices) {
  const buttons = choices.map(([name, hint, action]) => {
    const onclick = () => {
      menu.popup.hidePopover();
      action();
    };
    return element("button", { class: "choice", onclick }, name, element("small", {}, hint));
  });
  const menu = popupMenu("Export", "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 19.5h14", ...buttons);
  return menu;
}

const GLOSSARY = [
  ["p4", "Restricted P4: a path of four whose ends are 3 apart. One of the four must go."],
  ["deleted", "Deleted: part of the solution. Its weight is paid from the budget."],
  ["permanent", "Permanent: may not be deleted in this branch. Point at it to see why."],
  ["aside", "Set aside: kept at no cost, and needs no more attention."],
  ["merged", "Merged: shares the fate of its twin, which carries its weight, as in ×2."],
  ["faded", "Faded: waits its turn, or on a large graph has no part in this step."],
];
const KEY_HELP = [
  ["← →", "back, next"],
  ["Home End", "first, last"],
  ["Space", "play or pause"],
  ["B N", "jump to the previous, next"],
  ["S", "skip this subtree"],
  ["F", "present"],
];

export function helpContent(theme) {
  const keys = KEY_HELP.map(([key, use]) => element("li", {}, element("kbd", {}, key), use));
  const families = Object.values(STEP_FAMILIES).map(({ name, colour, height }) => {
    const style = `background: var(--${colour}); height: ${height * 1.2}em`;
    return element("li", {}, element("i", { style }), name);
  });
  return [
    element("h3", {}, "The picture"),
    element("p", {}, "In a 2-club, any two vertices are adjacent or share a neighbour inside it."),
    factList(GLOSSARY, theme),
    element("h3", {}, "Marks on the slider"),
    element("ul", { class: "families" }, families.reverse()),
    element("h3", {}, "Keys"),
    element("ul", { class: "keys" }, keys),
  ];
}
