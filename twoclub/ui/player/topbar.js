// The title and the modes and menus beside it.
import { download, element, icon, iconButton } from "../canvas/dom.js";
import { pngFile, svgFile } from "../canvas/export.js";
import { SwitchesMenu, exportMenu, helpContent, popupMenu } from "./menus.js";
import { ModeControl } from "./mode.js";
import { tikzFile } from "./tikz.js";

const PREDICT_ICON = "M9 18h6M10 21h4M9 15c0-2-3-3-3-6a6 6 0 0 1 12 0c0 3-3 4-3 6z";
const PRESENT_ICON = "M4 5h16v11H4zM12 16v4M8 20h8";
const THEME_ICON = "M20 14a8 8 0 1 1-10-10 7 7 0 0 0 10 10z";
const HELP_ICON = "M12 3a9 9 0 1 0 .01 0zM9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .8-1 1.7M12 17v.1";

function fileStem(title) {
  return (
    title
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .toLowerCase() || "graph"
  );
}

function exportChoices(player, host) {
  const picture = (extension, write) => async () => {
    const name = `${fileStem(player.lesson.title)}-step-${player.at + 1}.${extension}`;
    download(name, await write(player.figure(extension === "tex")));
  };
  const lesson = async () =>
    download(`${fileStem(player.lesson.title)}.html`, await host.lessonFile());
  return [
    host.lessonFile && ["Lesson file", "The steps recorded so far, to play offline", lesson],
    ["SVG", "This step, for slides and the web", picture("svg", svgFile)],
    ["PNG", "This step, as an image", picture("png", pngFile)],
    ["TikZ", "This step, for LaTeX", picture("tex", tikzFile)],
  ].filter(Boolean);
}

export class TopBar {
  constructor(player, host, trace, rules) {
    const words = (text) => element("span", { class: "words" }, text);
    this.title = element("h1");
    this.mode = new ModeControl(host.ask);
    const predict = {
      title: "Pause before each decision and ask what comes next",
      "aria-pressed": "false",
      onclick: () => player.setPredicting(!player.predictor.enabled),
    };
    this.predict = element("button", predict, icon(PREDICT_ICON), words("Predict"));
    const present = {
      title: "Full screen, in large type (F)",
      onclick: () => player.togglePresenting(),
    };
    this.present = element("button", present, icon(PRESENT_ICON), words("Present"));
    const theme = iconButton("Light or dark", THEME_ICON, () => player.flipTheme());
    theme.className = "theme";
    this.switches = new SwitchesMenu(trace, rules, host.onSwitches);
    const help = popupMenu("Help", HELP_ICON);
    help.popup.classList.add("help");
    help.popup.addEventListener("beforetoggle", () => {
      help.popup.replaceChildren(...helpContent(player.canvas.theme));
    });
    const parts = ({ button, popup }) => [button, popup];
    this.root = element(
      "header",
      { class: "topbar" },
      this.title,
      this.mode.root,
      this.predict,
      parts(this.switches),
      parts(exportMenu(exportChoices(player, host))),
      this.present,
      parts(help),
      theme,
    );
  }

  show({ title, trace, choosing, changes }) {
    this.title.textContent = title;
    this.mode.show(choosing ? null : Boolean(trace.guided));
    this.switches.show(trace.switches, changes, trace.guided);
  }
}
