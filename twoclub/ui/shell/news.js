// Asks the server for news, has the page run again when there is some, and updates its lines of
// progress meanwhile. news.py is the other end.

// News is told again after this long, if no run has taken it in.
const REPEAT_MILLISECONDS = 1000;

/**
 * @typedef {{status: "news" | "waiting" | "over", lines: Record<string, string>}} Answer
 * @typedef {object} Surroundings
 * @property {() => boolean} wanted Whether this is still what the page waits for.
 * @property {() => Promise<?Answer>} ask Gives null if the server cannot be reached.
 * @property {(lines: Record<string, string>) => void} show
 * @property {() => void} rerun
 * @property {() => Promise<unknown>} pause
 */

/** @param {Surroundings} page */
export async function listen({ wanted, ask, show, rerun, pause }) {
  while (wanted()) {
    const answer = await ask();
    if (!wanted() || answer?.status === "over") return;
    if (answer) show(answer.lines);
    if (answer?.status === "news") rerun();
    if (answer?.status !== "waiting") await pause();
  }
}

/** @param {Record<string, string>} lines */
function showLines(lines) {
  for (const [name, text] of Object.entries(lines)) {
    const line = document.querySelector(`[data-line="${name}"]`);
    if (line && line.textContent !== text) line.textContent = text;
  }
}

/**
 * @param {object} component
 * @param {ShadowRoot & {address?: ?string}} component.parentElement
 * @param {{address: ?string}} component.data
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export default function watch({ parentElement, data: { address }, setTriggerValue }) {
  if (parentElement.address === address) return;
  parentElement.address = address;
  listen({
    wanted: () =>
      Boolean(address) && parentElement.address === address && parentElement.isConnected,
    ask: () =>
      fetch(new URL(`.${address}`, location.href))
        .then((response) => response.json())
        .catch(() => null),
    show: showLines,
    rerun: () => setTriggerValue("message", {}),
    pause: () => new Promise((resolve) => setTimeout(resolve, REPEAT_MILLISECONDS)),
  });
}
