// The course, or homework, in a file.
import { hostTheme } from "../canvas/theme.js";
import { Course } from "./course.js";

function showCourseFile() {
  const content = JSON.parse(document.getElementById("lesson")?.textContent ?? "");
  document.title = `${content.title} · twoclub`;
  const course = new Course(document.body, content, hostTheme(document.body));
  const query = new URLSearchParams(location.search);
  course.start(query.get("chapter"), query.get("topic"));
}

showCourseFile();
