// Holds a link to another page until the app has acted on the button that was pressed before it.
// On a busy server the two messages can arrive together, and the link would cancel the press.

const APP_BUTTONS = "[data-testid=stButton] button, [data-testid=stFormSubmitButton] button";
const RUN_STATE = "data-test-script-state";
const LONGEST_HOLD_MILLISECONDS = 5000;

/**
 * The app answers messages in their order. So once it has answered one that `ask` sent after the
 * press, it has acted on the press.
 */
class LinkHolder {
  unanswered = false;
  timer = 0;
  /** @type {?HTMLAnchorElement} */
  held = null;
  ask = () => {};

  /** @param {Element} app */
  constructor(app) {
    const hasRun = () => app.getAttribute(RUN_STATE) === "notRunning" && !this.held;
    const watcher = new MutationObserver(() => hasRun() && this.release());
    watcher.observe(app, { attributeFilter: [RUN_STATE] });
    addEventListener("click", (event) => this.clicked(event), true);
  }

  release() {
    const link = this.held;
    [this.unanswered, this.held] = [false, null];
    clearTimeout(this.timer);
    link?.click();
  }

  /** @param {MouseEvent} event */
  clicked(event) {
    const target = /** @type {Element} */ (event.target);
    const link = target.closest("a");
    const inThisTab = !(event.ctrlKey || event.metaKey || event.shiftKey || link?.download);
    if (target.closest(APP_BUTTONS)) {
      this.release();
      this.unanswered = true;
      this.timer = setTimeout(() => this.release(), LONGEST_HOLD_MILLISECONDS);
    } else if (this.unanswered && link?.origin === location.origin && inThisTab) {
      event.preventDefault();
      event.stopPropagation();
      this.held = link;
      this.ask();
    }
  }
}

/**
 * @param {object} component
 * @param {{link: {unheard: unknown[]}}} component.parentElement As in-order.js keeps it.
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export default function holdLinks({ parentElement, setTriggerValue }) {
  /** @type {?(Element & {linkHolder?: LinkHolder})} */
  const app = document.querySelector(`[${RUN_STATE}]`);
  if (!app) return;
  app.linkHolder ??= new LinkHolder(app);
  app.linkHolder.ask = () => setTriggerValue("message", {});
  if (app.linkHolder.held && !parentElement.link.unheard.length) app.linkHolder.release();
}
