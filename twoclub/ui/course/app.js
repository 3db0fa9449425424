// The course as a Streamlit component. The server hears only of the lecturer's dialog, and of
// changes to a rule's example.
import { hostTheme } from "../canvas/theme.js";
import { Served } from "../player/feed.js";
import { Course } from "./course.js";

/**
 * Streamlit calls this after every change of data or theme; the course is built only once.
 * @param {object} component
 * @param {ShadowRoot & {course?: Promise<Course>, ask?: (message: object) => void}} component.parentElement
 * @param {{content: string, chapter: ?string, topic: ?string, pages: Record<string, string>, answer: any}} component.data
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export function mount({ parentElement: parent, data, setTriggerValue }) {
  parent.ask = (message) => setTriggerValue("message", message);
  parent.course ??= new Served().one(data.content).then((content) => {
    const host = {
      pages: data.pages,
      ask: (/** @type {object} */ message) => parent.ask?.(message),
    };
    const course = new Course(parent, content, hostTheme(parent.host), host);
    course.start(data.chapter, data.topic);
    return course;
  });
  const { course: built } = parent;
  built.then(
    (course) => {
      course.setTheme(hostTheme(parent.host));
      if (data.answer) course.hear(data.answer);
    },
    (error) => parent.append(error.message),
  );
  return () => {
    parent.course = undefined;
    built.then((course) => course.destroy());
  };
}
