// Holds a link to another page until the app has acted on the button that was pressed before it.
// On a busy server the two messages can arrive together, and the link would cancel the press.

const APP_BUTTONS = "[data-testid=stButton] button, [data-testid=stFormSubmitButton] button";
const RUN_STATE = "data-test-script-state";
const LONGEST_HOLD_MILLISECONDS = 5000;

/** @param {Element} app */
function holdLinks(app) {
  let [unanswered, timer] = [false, 0];
  /** @type {?HTMLAnchorElement} */
  let held = null;
  const release = () => {
    const link = held;
    [unanswered, held] = [false, null];
    clearTimeout(timer);
    link?.click();
  };
  const hasRun = () => app.getAttribute(RUN_STATE) === "notRunning" && release();
  new MutationObserver(hasRun).observe(app, { attributeFilter: [RUN_STATE] });

  /** @param {MouseEvent} event */
  const clicked = (event) => {
    const target = /** @type {Element} */ (event.target);
    const link = target.closest("a");
    const inThisTab = !(event.ctrlKey || event.metaKey || event.shiftKey || link?.download);
    if (target.closest(APP_BUTTONS)) {
      release();
      unanswered = true;
      timer = setTimeout(release, LONGEST_HOLD_MILLISECONDS);
    } else if (unanswered && link?.origin === location.origin && inThisTab) {
      event.preventDefault();
      event.stopPropagation();
      held = link;
    }
  };
  addEventListener("click", clicked, true);
}

export default function mountOnce() {
  /** @type {?(Element & {holdsLinks?: boolean})} */
  const app = document.querySelector(`[${RUN_STATE}]`);
  if (!app || app.holdsLinks) return;
  app.holdsLinks = true;
  holdLinks(app);
}
