"use strict";

const FIELDS = { prefix: 3, decrement: 15, tag: 3, address: 15 };
const footer = document.querySelector("footer");
let held = null;

function mark(name, elements) {
  document.querySelectorAll(`.${name}`).forEach((element) => element.classList.remove(name));
  elements.forEach((element) => element?.classList.add(name));
}

// Lights a statement in both panes, and brings it into view in the one that the pointer is not in.
function light(element) {
  const twins = element ? [...document.querySelectorAll(`[data-statement="${element.dataset.statement}"]`)] : [];
  mark("lit", twins);
  const pane = element?.closest("section");
  const other = twins.find((twin) => !pane.contains(twin));
  const otherPane = other?.closest("section");
  if (otherPane && otherPane.scrollHeight > otherPane.clientHeight) other.scrollIntoView({ block: "nearest" });
}

function showWord(row) {
  const bits = BigInt(`0o${row.dataset.word}`).toString(2).padStart(36, "0");
  document.querySelectorAll("#lamps i").forEach((lamp, place) => lamp.classList.toggle("on", bits[place] === "1"));
  footer.firstElementChild.textContent = `${row.cells[0].textContent}    ${row.cells[4].textContent}`;
  mark("named", [document.getElementById(row.querySelector("a")?.hash.slice(1))]);
}

// Anywhere on a source line stands for its first statement.
function statementAt(target) {
  return target.closest("[data-statement]") ?? target.closest("li")?.querySelector("[data-statement]") ?? null;
}

function point({ target }) {
  const row = target.closest("[data-word]");
  if (row) showWord(row);
  if (!held) light(statementAt(target));
}

function hold({ target }) {
  if (target.closest("a")) return;
  const statement = statementAt(target);
  held = statement === held ? null : statement;
  light(statement);
}

for (const [name, width] of Object.entries(FIELDS)) {
  document.getElementById("lamps").insertAdjacentHTML("beforeend", `<div>${"<i></i>".repeat(width)}<span>${name}</span></div>`);
}
footer.hidden = false;

const main = document.querySelector("main");
main.addEventListener("mouseover", point);
main.addEventListener("focusin", point);
main.addEventListener("click", hold);
