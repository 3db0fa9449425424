// A table's first rows, under one radio button for each column and role.

const ROLE_TITLES = {
  end: "One of a pair",
  together: "Names in a group",
  score: "Score",
  attribute: "Other detail",
  ignored: "Leave out",
};

/**
 * @param {HTMLTableRowElement} row
 * @param {"th" | "td"} tag
 * @param {string | Node} content
 * @param {string} role
 */
function addCell(row, tag, content, role) {
  const cell = Object.assign(document.createElement(tag), { className: role });
  if (typeof content === "string") cell.title = content;
  cell.append(content);
  row.append(cell);
}

/**
 * @param {object} component
 * @param {ShadowRoot} component.parentElement
 * @param {{names: string[], roles: string[], rows: string[][]}} component.data
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export default function showRoles({ parentElement, data, setTriggerValue }) {
  const { names, roles, rows } = data;
  const table = document.createElement("table");
  const [head, body] = [table.createTHead(), table.createTBody()];
  for (const [role, title] of Object.entries(ROLE_TITLES)) {
    const row = head.insertRow();
    addCell(row, "th", title, "");
    names.forEach((name, column) => {
      const input = Object.assign(document.createElement("input"), {
        type: "radio",
        id: `${role}-${column}`,
        name: `column ${column}`,
        checked: roles[column] === role,
        ariaLabel: `${name}: ${title}`,
      });
      input.addEventListener("change", () => setTriggerValue("message", { column, role }));
      const label = document.createElement("label");
      label.append(input);
      addCell(row, "td", label, roles[column]);
    });
  }
  for (const cells of [names, ...rows]) {
    const row = body.insertRow();
    addCell(row, "th", "", "");
    names.forEach((_, at) => {
      addCell(row, cells === names ? "th" : "td", cells[at] ?? "", roles[at]);
    });
  }
  const focused = parentElement.activeElement?.id;
  const frame = parentElement.querySelector("section") ?? document.createElement("section");
  frame.replaceChildren(table);
  if (!frame.isConnected) parentElement.append(frame);
  if (focused) parentElement.getElementById(focused)?.focus();
}
