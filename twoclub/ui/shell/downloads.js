// Download buttons that wait for the page to be up to date, and can say why a file was refused.

/**
 * @typedef {{label: string, name: string, address: string, help: string}} Offer
 * @typedef {{heading: string, files: Offer[]}} OfferRow
 */

// A click can also end an edit, whose rerun takes a moment to begin.
const RERUN_BEGINS_MILLISECONDS = 150;

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function pageIsUpToDate() {
  await pause(RERUN_BEGINS_MILLISECONDS);
  const busy = '[data-test-script-state="running"], [data-test-script-state="rerunRequested"]';
  while (document.querySelector(busy)) await pause(30);
}

/** @param {Offer} offer */
async function save({ address, name }) {
  await pageIsUpToDate();
  const response = await fetch(new URL(`.${address}`, location.href)).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (!response.ok) throw new Error(await response.text());
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Offer} offer
 * @param {HTMLElement} failure
 */
function offerButton(offer, failure) {
  const button = document.createElement("button");
  Object.assign(button, { type: "button", textContent: offer.label, title: offer.help });
  button.addEventListener("click", async () => {
    if (button.ariaDisabled) return;
    failure.textContent = "";
    // A disabled button would lose the focus, and Escape would no longer close its dialog.
    button.ariaDisabled = "true";
    await save(offer).catch((error) => failure.append(error.message));
    button.ariaDisabled = null;
  });
  return button;
}

/** @param {{parentElement: ShadowRoot, data: {rows: OfferRow[]}}} component */
export default function show({ parentElement, data }) {
  const offers = JSON.stringify(data.rows);
  const earlier = parentElement.querySelector("section");
  if (earlier?.dataset.offers === offers) return;
  const failure = Object.assign(document.createElement("p"), { role: "alert" });
  const section = document.createElement("section");
  section.dataset.offers = offers;
  for (const { heading, files } of data.rows) {
    const row = document.createElement("div");
    row.append(...files.map((offer) => offerButton(offer, failure)));
    section.append(Object.assign(document.createElement("small"), { textContent: heading }), row);
  }
  section.append(failure);
  earlier?.remove();
  parentElement.append(section);
}
