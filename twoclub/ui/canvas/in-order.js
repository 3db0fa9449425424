// Keeps what a component receives and sends in order, and whole. component.py is the other end.
//
// Streamlit imports a component's script anew for each change of its data, and browsers may finish
// two imports of one script in either order. The older data would then stay on the screen.
//
// Of two messages that wait for one run, Streamlit keeps only the last. So each one carries all the
// earlier ones that the app has not yet received.

/**
 * @typedef {{timestamp: number, sender: string, count: number, unheard: [number, unknown][]}} Link
 * @typedef {object} Linked
 * @property {{link?: Link}} parentElement
 * @property {{timestamp: number, received: [string, number]}} data
 * @property {(name: string, value: object) => void} setTriggerValue
 */

/**
 * @template {Linked} Component
 * @param {(component: Component) => unknown} show
 */
export function inOrder(show) {
  return (/** @type {Component} */ component) => {
    const { parentElement, data } = component;
    parentElement.link ??= { timestamp: 0, sender: `${Math.random()}`, count: 0, unheard: [] };
    const { link } = parentElement;
    if (data.timestamp < link.timestamp) return undefined;
    link.timestamp = data.timestamp;
    const [sender, heard] = data.received;
    if (sender === link.sender) link.unheard = link.unheard.filter(([number]) => number > heard);

    /** @type {Linked["setTriggerValue"]} */
    const setTriggerValue = (name, message) => {
      link.unheard = [...link.unheard, [++link.count, message]];
      component.setTriggerValue(name, { sender: link.sender, messages: link.unheard });
    };
    return show({ ...component, setTriggerValue });
  };
}
