import { ask, warn } from "./requests.js";

const form = document.getElementById("catalogue");
const search = document.getElementById("search");
const sample = document.getElementById("sample");
const labels = [...form.querySelectorAll("[data-words]")];
const plain = (text) => text.toLowerCase().replaceAll("ё", "е");
const shown = () => labels.filter((label) => !label.hidden).map((label) => label.control);
let number = 1;
let latest;

async function showSample() {
  const type = form.elements.type.value;
  const wanted = (latest = `${form.dataset.sample}?${new URLSearchParams({ type, number })}`);
  try {
    const html = type && (await (await ask(wanted)).text());
    if (wanted !== latest) return;
    sample.innerHTML = html;
    sample.scrollTop = 0;
  } catch (error) {
    warn(error.message);
  }
}

function filter() {
  // Less its ending, a word is found in any grammatical case.
  const stems = plain(search.value).split(/\s+/).map((word) => (word.length > 4 ? word.replace(/[аеиоуыэюяйь]{1,2}$/, "") : word));
  for (const label of labels) label.hidden = !stems.every((stem) => plain(label.dataset.words).includes(stem));
  for (const family of form.querySelectorAll("fieldset")) family.hidden = !family.querySelector("label:not([hidden])");
  const found = shown();
  document.getElementById("nothing").hidden = found.length > 0;
  document.getElementById("add").disabled = found.length === 0;
  if (found.some((radio) => radio.checked)) return;
  for (const label of labels) label.control.checked = label.control === found[0];
  showSample();
}

search.addEventListener("input", filter);
search.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown" && event.key !== "Enter") return;
  event.preventDefault();
  shown().find((radio) => radio.checked)?.focus();
});
form.addEventListener("change", ({ target }) => target.name === "type" && showSample());
form.addEventListener("dblclick", ({ target }) => target.closest("[data-words]") && form.requestSubmit());
document.getElementById("another").addEventListener("click", () => {
  number += 1;
  showSample();
});
filter();
