import assert from "node:assert/strict";
import { test } from "node:test";
import { inOrder } from "../../twoclub/ui/canvas/in-order.js";
import { listen } from "../../twoclub/ui/shell/news.js";

test("data that arrives after newer data is not shown", () => {
  const [shown, parentElement] = [[], {}];
  const show = inOrder(({ data }) => shown.push(data.timestamp));
  for (const timestamp of [2, 1, 2, 3])
    show({ parentElement, data: { timestamp, received: ["", 0] } });
  assert.deepEqual(shown, [2, 2, 3]);
});

test("a message carries the earlier ones until the app has received them", () => {
  const [parcels, parentElement] = [[], {}];
  const setTriggerValue = (_, parcel) => parcels.push(parcel);
  const show = inOrder((component) => (word) => component.setTriggerValue("message", word));
  const hear = (received) =>
    show({ parentElement, setTriggerValue, data: { timestamp: 1, received } });
  for (const word of "ab") hear(["another page", 9])(word);
  hear([parcels[0].sender, 1])("c");
  const words = parcels.map(({ messages }) => messages.map((each) => each.join("")).join(" "));
  assert.deepEqual(words, ["1a", "1a 2b", "2b 3c"]);
});

test("only news causes a run, and it is told again until the wait is over", async () => {
  const answers = ["waiting", null, "waiting", "news", "news", "over", "news"];
  const done = [];
  await listen({
    wanted: () => true,
    ask: async () => {
      const status = answers.shift();
      return status && { status, lines: {} };
    },
    show: () => done.push("show"),
    rerun: () => done.push("run"),
    pause: async () => done.push("pause"),
  });
  assert.equal(done.join(" "), "show pause show show run pause show run pause");
});

test("news for a page that has been drawn again meanwhile causes no run", async () => {
  let wanted = true;
  const ask = async () => {
    wanted = false;
    return { status: "news", lines: {} };
  };
  await listen({ wanted: () => wanted, ask, show: assert.fail, rerun: assert.fail });
  assert.equal(wanted, false);
});
