import { ask, inTurn } from "./requests.js";

const PAUSE_IN_TYPING = 200;
const page = document.getElementById("compose");
const [preview, variant, solved, status, names] = ["preview", "variant", "solved", "saved", "names"].map((id) =>
  document.getElementById(id),
);
const unsaved = new Map();
const next = inTurn();
let timer;
let waiting = 0;
let isRefreshDue = false;

const view = () => new URLSearchParams({ variant: variant.value || 1, solved: solved.checked ? 1 : "" });
const controls = (field) => [...field.querySelectorAll("[name]")];

function inputsOf(field) {
  const inputs = {};
  for (const control of controls(field)) {
    if (control.type !== "checkbox" || control.checked) (inputs[control.name] ??= []).push(control.value);
  }
  return inputs;
}

function showMode(field) {
  const mode = inputsOf(field).mode?.[0];
  for (const part of field.querySelectorAll("[data-modes]")) part.hidden = !part.dataset.modes.split(" ").includes(mode);
}

function showStatus(state) {
  status.textContent = status.dataset[state];
  status.className = state;
}

function showRefusal(field, cause) {
  field.querySelector(".error").textContent = cause ?? "";
  // A field that has only just appeared is asked for, not scolded.
  field.classList.toggle("blank", [...field.querySelectorAll("[data-modes]:not([hidden]) input")].every((each) => !each.value) && Boolean(inputsOf(field).mode));
  for (const control of controls(field)) control.ariaInvalid = cause && control.name !== "mode" ? "true" : null;
}

// The form tells what each task asks in the variant shown, and what was drawn for it.
function describeTasks() {
  for (const card of page.querySelectorAll(".task-form")) {
    const task = preview.querySelector(`[data-task="${card.dataset.task}"]`);
    const given = JSON.parse(task?.dataset.given ?? "{}");
    card.querySelector(".asks").innerHTML = task?.querySelector("template").innerHTML ?? "";
    for (const note of card.querySelectorAll(".drawn")) {
      const value = (note.dataset.value = given[note.closest("[data-field]").dataset.field.split(".").pop()] ?? "");
      note.textContent = value ? note.dataset.is + value : task ? note.dataset.unused : "";
    }
  }
}

async function refresh() {
  isRefreshDue = false;
  showPreview(await (await ask(`${page.dataset.preview}?${view()}`)).text());
}

function refreshSoon() {
  if (!isRefreshDue) next(refresh);
  isRefreshDue = true;
}

function showPreview(html) {
  preview.innerHTML = html;
  preview.classList.remove("stale");
  describeTasks();
  if (document.getElementById("settling")) refreshSoon();
  const sheet = preview.querySelector(".sheet");
  if (!sheet) return;
  variant.max = sheet.dataset.count;
  if (variant.valueAsNumber > variant.max) variant.value = variant.max;
  document.getElementById("where").textContent = sheet.querySelector("h2").textContent;
}

function scrollToTask(position) {
  const task = preview.querySelector(`[data-task="${position}"]`);
  if (task) preview.scrollTop = position === "0" ? 0 : task.offsetTop - 8;
}

// Fields that were refused go again with each save, since another change may have made them good.
async function save() {
  if (!unsaved.size) return;
  const sent = new Map(unsaved);
  const fields = Object.fromEntries([...sent].map(([field, inputs]) => [field.dataset.field, inputs]));
  try {
    const response = await ask(`${page.dataset.save}?${view()}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ version: page.dataset.version, fields }),
    });
    const { version, refused, preview: html } = await response.json();
    page.dataset.version = version;
    document.getElementById("notices").replaceChildren(); // an offer to undo was for the earlier text
    for (const input of page.querySelectorAll("input[name=version]")) input.value = version;
    for (const [field, inputs] of sent) {
      showRefusal(field, refused[field.dataset.field]);
      if (!refused[field.dataset.field] && unsaved.get(field) === inputs) unsaved.delete(field);
    }
    showPreview(html);
    showStatus(Object.keys(refused).length ? "refused" : unsaved.size ? "saving" : "saved");
  } catch (error) {
    showStatus("failed");
    throw error;
  }
}

function saveNow() {
  clearTimeout(timer);
  timer = undefined;
  waiting += 1;
  return next(save).then(() => (waiting -= 1));
}

const isSaving = () => timer !== undefined || waiting > 0;

page.addEventListener("input", ({ target }) => {
  const field = target.closest("[data-field]");
  if (target === names) {
    showStatus("listing");
    document.getElementById("save-list").hidden = false;
    document.getElementById("onward").hidden = true;
  }
  if (!field) return;
  if (target.name === "mode" && target.value === "fixed") {
    field.querySelector("[name=value]").value ||= field.querySelector(".drawn").dataset.value ?? "";
  }
  showMode(field);
  unsaved.set(field, inputsOf(field));
  showStatus("saving");
  clearTimeout(timer);
  timer = setTimeout(saveNow, target.matches("select, [type=checkbox]") ? 0 : PAUSE_IN_TYPING);
});

for (const control of [variant, solved]) {
  control.addEventListener("input", () => {
    preview.classList.add("stale");
    refreshSoon();
  });
}

// Leaving the page waits for the save, and for a group list that was typed and not yet sent.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]");
  const hasList = names && names.value !== names.defaultValue;
  if (!link || event.ctrlKey || !(isSaving() || hasList)) return;
  event.preventDefault();
  await saveNow();
  if (hasList) names.form.requestSubmit();
  else if (!unsaved.size) location.assign(link.href);
});
document.addEventListener(
  "submit",
  async (event) => {
    if (!isSaving()) return;
    event.preventDefault();
    await saveNow();
    event.target.requestSubmit(event.submitter);
  },
  true,
);
addEventListener("beforeunload", (event) => {
  if (unsaved.size || (names && names.value !== names.defaultValue)) event.preventDefault();
});

for (const field of page.querySelectorAll("[data-field]")) showMode(field);
describeTasks();
for (const details of page.querySelectorAll(".task-details")) {
  const show = () => details.open && scrollToTask(details.parentElement.dataset.task);
  details.addEventListener("toggle", show);
  const wanted = details.querySelector(".columns") ?? details.parentElement;
  if (details.open) document.fonts.ready.then(() => (wanted.scrollIntoView(), show()));
}

// Moving or removing a task loads the page anew, and the list must stay where it was.
const list = document.getElementById("fields");
const focus = new URLSearchParams(location.search).get("focus");
addEventListener("pagehide", () => sessionStorage.setItem("scroll", list.scrollTop));
if (focus) {
  list.scrollTop = sessionStorage.getItem("scroll");
  document.getElementById(focus)?.focus();
}
document.getElementById("read")?.scrollIntoView({ block: "nearest" });
