// Colours. The role hues follow Okabe and Ito, and every role has a shape of its own as well.

export const THEMES = {
  light: {
    name: "light",
    background: "#ffffff",
    panel: "#f6f8fb",
    line: "#dde2ea",
    ink: "#1d2433",
    muted: "#5b6577",
    edge: "#8792a5",
    vertex: "#eef1f6",
    outline: "#5b6577",
    permanent: "#0b67b2",
    deleted: "#bf400c",
    aside: "#00795c",
    merged: "#a3508b",
    highlight: "#f2a60d",
  },
  dark: {
    name: "dark",
    background: "#0e1117",
    panel: "#171c26",
    line: "#2c3442",
    ink: "#e9edf4",
    muted: "#9ca7b9",
    edge: "#6c788d",
    vertex: "#283040",
    outline: "#aab4c5",
    permanent: "#6b9bff",
    deleted: "#ff8254",
    aside: "#3cc9a0",
    merged: "#dd96c2",
    highlight: "#f5c542",
  },
};

function channels(colour) {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** `share` of the first colour and the rest of the second; both are #rrggbb. */
export function mix(first, second, share) {
  const key = first + second + share;
  if (!mixtures.has(key)) mixtures.set(key, mixture(first, second, share));
  return mixtures.get(key);
}

const mixtures = new Map();

function mixture(first, second, share) {
  const others = channels(second);
  const mixed = channels(first).map((value, at) => value * share + others[at] * (1 - share));
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

function isDark(colour) {
  const [red, green, blue] = channels(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}

/** The text colour that can be read on this fill. */
export function inkOn(fill) {
  return isDark(fill) ? "#ffffff" : "#10151f";
}

/** The theme that suits the Streamlit page around the node, or else the system's preference. */
export function hostTheme(node) {
  const background = getComputedStyle(node).getPropertyValue("--st-background-color").trim();
  if (/^#[0-9a-f]{6}$/i.test(background)) {
    const theme = isDark(background) ? THEMES.dark : THEMES.light;
    const [panel, line] = [0.045, 0.15].map((share) => mix(theme.ink, background, share));
    return { ...theme, background, panel, line };
  }
  return matchMedia("(prefers-color-scheme: dark)").matches ? THEMES.dark : THEMES.light;
}

/** Makes the theme's colours available to style sheets, as --ink, --panel and so on. */
export function applyTheme(node, { name, ...colours }) {
  node.dataset.theme = name;
  node.style.colorScheme = name;
  for (const [key, colour] of Object.entries(colours)) node.style.setProperty(`--${key}`, colour);
}
