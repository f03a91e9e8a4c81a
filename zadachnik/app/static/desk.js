// Every key and click waits its turn, so a quick "next" never outruns a save.
import { complete } from "./names.js";
import "./pictures.js";
import { ask, inTurn } from "./requests.js";

const next = inTurn();
const byId = (id) => document.getElementById(id);
const TEXT_ENTRY = "input, select, textarea";
let busy = 0;
let round = 0;
let isTabbing = false; // a pane that was reached by Tab keeps the arrows for scrolling

// What was pressed ahead of a failure was meant for another answer, and is dropped.
function later(work) {
  const planned = round;
  busy += 1;
  document.body.ariaBusy = true;
  return next(async () => {
    try {
      if (planned === round) await work();
    } catch (error) {
      round += 1;
      if (error.status === 409) await showAfresh();
      const beside = error.status === 422 && document.querySelector("#decision .error");
      if (!beside) throw error;
      beside.textContent = error.message;
    } finally {
      busy -= 1;
      document.body.ariaBusy = busy > 0;
    }
  });
}

function reveal(box, element, share) {
  if (!box || !element) return;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom - 30) box.scrollTop += inner.top - outer.top - share * outer.height;
  if (inner.right > outer.right || inner.left < outer.left) box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

function settle() {
  for (const leaves of document.querySelectorAll(".leaves")) reveal(leaves, leaves.querySelector(".current, .candidate"), 0.4);
  reveal(byId("answers"), byId("answers")?.querySelector("[aria-current]"), 0.4);
}

async function show(address) {
  const response = await ask(address);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const desk = page.getElementById("desk");
  if (!desk) return location.assign(response.url);
  const [old, fresh] = [document, desk].map((root) => root.querySelector(".paper"));
  const isSamePaper = old && old.dataset.paper === fresh?.dataset.paper;
  const scrolls = isSamePaper ? [".leaves", "#answers"].map((part) => [part, document.querySelector(part)]) : [];
  const kept = scrolls.map(([part, box]) => [part, box?.scrollLeft ?? 0, box?.scrollTop ?? 0]);
  // Pictures that are already there do not load again.
  const loaded = new Map([...document.querySelectorAll(".picture")].map((each) => [each.firstElementChild.getAttribute("src"), each]));
  for (const each of desk.querySelectorAll(".picture")) each.replaceWith(loaded.get(each.firstElementChild.getAttribute("src")) ?? each);
  desk.querySelector("#statement")?.toggleAttribute("open", Boolean(byId("statement")?.open));
  byId("desk").replaceWith(desk);
  byId("notices").replaceChildren(...page.getElementById("notices").children);
  for (const [part, left, top] of kept) document.querySelector(part)?.scrollTo(left, top);
  history.replaceState(null, "", response.url);
  settle();
}

async function send(form, action) {
  const body = new URLSearchParams(new FormData(form));
  if (action) body.set("action", action);
  const { go } = await (await ask(form.getAttribute("action"), { method: "POST", body, keepalive: true })).json();
  return go;
}

const submit = async (form, action) => show(await send(form, action));

const hasNewComment = () => byId("comment") && byId("comment").value !== byId("comment").defaultValue;

async function showAfresh() {
  const typed = hasNewComment() && byId("comment").value;
  await show(location.href);
  if (typed && byId("comment")) byId("comment").value = typed;
}

async function follow(address) {
  if (hasNewComment()) await send(byId("decision"), "comment");
  if (new URL(address, location).pathname.includes("/desk")) return show(address);
  if (byId("comment")) byId("comment").defaultValue = byId("comment").value;
  location.assign(address);
}

function use(element) {
  if (!element || element.disabled) return;
  if (element.matches("a")) return follow(element.href);
  if (element.id === "value" && element.value) return submit(element.form, "read");
  if (element.matches("input")) return element.focus();
  if (element.value === "named" && nameEntry()?.list.options.length && !nameEntry().value) return nameEntry().focus();
  if (element.type === "submit") return submit(element.form, element.value);
  element.click();
}

const UNFOLDED = ":not(details:not([open]) > :not(summary), details:not([open]) > :not(summary) *)";
const boundTo = (code) => document.querySelector(`[data-keys~="${code}"]${UNFOLDED}`);
const nameEntry = () => document.querySelector(`[data-completes]${UNFOLDED}`);

// One who simply starts typing a number or a surname decides nothing by it.
function entryStartedBy({ key, code, shiftKey }) {
  if (/^\d$/.test(key)) return byId("value");
  return /^\p{L}$/u.test(key) && (shiftKey || !boundTo(code)) ? nameEntry() : null;
}

function onKey(event) {
  const { code, key } = event;
  if (!document.activeElement.matches(TEXT_ENTRY)) {
    const started = entryStartedBy(event);
    if (!started) return use(boundTo(code));
    started.value = "";
    started.focus();
  }
  const entry = document.activeElement;
  if (key === "Escape" || (key === "Enter" && entry.id === "value" && !entry.value.trim())) return entry.blur();
  if (key === "Enter") return submit(entry.form, entry.dataset.action ?? "named");
  if (!entry.matches("input")) return;
  const { selectionStart: start, selectionEnd: end } = entry;
  if (key === "Backspace") entry.setRangeText("", start === end ? Math.max(0, start - 1) : start, end, "end");
  if (key.length === 1) entry.setRangeText(key, start, end, "end");
  if (key.length === 1 && entry === nameEntry()) complete(entry);
}

document.addEventListener("keydown", (event) => {
  const { target, key, code } = event;
  const isTyping = target.matches(TEXT_ENTRY);
  if (event.altKey || event.metaKey || (event.ctrlKey && (isTyping || code !== "KeyZ"))) return;
  if (key === "Enter" && target.matches("a, button, summary")) return;
  if (/^Arrow(Up|Down)/.test(code) && target.matches("[tabindex]") && isTabbing) return;
  isTabbing = key === "Tab";
  const isCommand = key === "Enter" || key === "Escape";
  const isTypedAhead = busy > 0 && (key.length === 1 || key === "Backspace" || isCommand);
  if (!isTypedAhead && !(isTyping ? isCommand : boundTo(code) || entryStartedBy(event))) return;
  event.preventDefault();
  if (!event.repeat || (/^(Arrow|Bracket)/.test(code) && !busy)) later(() => onKey(event));
});

document.addEventListener("click", (event) => {
  const element = event.target.closest("a[href]:not([download]), #desk button, mark[data-tag]");
  if (!element || event.ctrlKey || event.metaKey || element.closest(".lens")) return;
  event.preventDefault();
  const { tag, comment } = element.dataset;
  if (comment) byId("comment").value = comment;
  else if (tag) later(() => use(document.querySelector(`[data-keys="Key${tag}"], [data-label="${tag}"]`)));
  // The second half of a double click would fall on an answer that has not been seen.
  else if (element.matches("a") || (!busy && event.detail < 2)) later(() => use(element));
});

// What is selected in the paper is offered as the answer.
document.addEventListener("mouseup", ({ target }) => {
  const text = getSelection().toString().trim();
  if (text && text.length < 80 && target.closest(".leaf") && byId("value")) byId("value").value = text;
});

addEventListener("pagehide", () => hasNewComment() && send(byId("decision"), "comment"));
document.fonts.ready.then(settle);
