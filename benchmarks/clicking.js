// For clicks.py. It watches from inside the page, so that the driver's own delays are not counted.

const page = /** @type {Record<string, any>} */ (/** @type {unknown} */ (window));

const send = WebSocket.prototype.send;
/** @param {Parameters<WebSocket["send"]>[0]} data */
WebSocket.prototype.send = function (data) {
  send.call(this, data);
  const next = page.pressedAt && page.afterSend;
  if (!next) return;
  page.afterSend = null;
  next();
};
function notePress() {
  page.pressedAt ??= performance.now();
}
addEventListener("pointerup", notePress, true);

/**
 * @param {string} selector
 * @param {string} text
 */
function byText(selector, text) {
  const all = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector));
  return [...all].find((each) => each.textContent?.trim() === text);
}

/**
 * Acts this long after the next press's message has left the browser.
 * @param {?number} gap
 * @param {() => void} act
 */
function follow(gap, act) {
  if (gap !== null) page.afterSend = gap ? () => setTimeout(act, gap) : act;
}

/**
 * `outcome` becomes the milliseconds from the next press until it shows, or null if it is lost.
 * @param {() => unknown} shown
 * @param {number} patience
 */
function arm(shown, patience) {
  page.pressedAt = null;
  page.outcome = new Promise((resolve) => {
    const timer = setInterval(() => {
      const waited = page.pressedAt ? performance.now() - page.pressedAt : 0;
      const done = waited && shown();
      const idle = document.querySelector("[data-test-script-state=notRunning]");
      if (!done && waited <= patience * (idle ? 1 : 4)) return;
      clearInterval(timer);
      resolve(done ? waited : null);
    }, 10);
  });
}

/** @param {string} text */
const says = (text) => document.querySelector("[data-testid=stMain]")?.textContent?.includes(text);

/** @param {?{selector: string, text: string}} control */
const clickOn = (control) => () => control && byText(control.selector, control.text)?.click();

page.trials = {
  /** @param {{text: string, there: boolean, patience: number, gap: ?number, other: any}} asked */
  awaitText({ text, there, patience, gap, other }) {
    arm(() => Boolean(says(text)) === there, patience);
    follow(gap, clickOn(other));
  },

  /**
   * @param {any} root
   * @param {{name: string, patience: number, gap: ?number}} asked
   */
  awaitSelection(root, { name, patience, gap }) {
    arm(() => {
      const { selection, vertices } = root.canvas.scene;
      return selection.length === 1 && vertices[selection[0]].name === name;
    }, patience);
    const tabs = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[role=tab]")]);
    follow(gap, () => tabs.find((each) => each.ariaSelected !== "true")?.click());
  },

  /**
   * @param {HTMLInputElement} input
   * @param {{name: string, text: string, patience: number, gap: number, fileFirst: boolean}} asked
   */
  upload(input, { name, text, patience, gap, fileFirst }) {
    arm(() => byText("h4", name), patience);
    page.pressedAt = performance.now();
    const files = new DataTransfer();
    files.items.add(new File([text], name));
    const choose = () => {
      input.files = files.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    };
    const other = clickOn({ selector: "[role=tab]", text: "Paste" });
    follow(gap, fileFirst ? other : choose);
    (fileFirst ? choose : other)();
  },

  /**
   * Typing so much, or laying it out, would take the browser minutes.
   * @param {HTMLTextAreaElement} area
   * @param {string} text
   */
  paste(area, text) {
    area.focus();
    area.style.contentVisibility = "hidden";
    Reflect.set(HTMLTextAreaElement.prototype, "value", text, area);
    area.dispatchEvent(new Event("input", { bubbles: true }));
  },

  /**
   * The vertices that stand clear of others and of the picture's rim, with their places.
   * @param {any} root
   */
  spots(root) {
    /** @type {{x: number, y: number, vertex: {name: string}}[]} */
    const spots = root.canvas.picture.spots;
    const { left, top, width, height } = root.canvas.stage.getBoundingClientRect();
    return spots
      .filter(({ x, y }) => x > 60 && y > 60 && x < width - 60 && y < height - 60)
      .filter((a) => spots.every((b) => a === b || Math.hypot(a.x - b.x, a.y - b.y) >= 12))
      .map(({ x, y, vertex }) => [vertex.name, left + x, top + y]);
  },
};
