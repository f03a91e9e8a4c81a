import { ask } from "./requests.js";

const address = new URL(location);
if (address.searchParams.has("token")) {
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
}

// A form that keeps what was typed when the server refuses it.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (event.defaultPrevented || !form.matches("[data-send]")) return;
  event.preventDefault();
  form.setAttribute("aria-busy", "true");
  try {
    const response = await ask(form.action, { method: "POST", body: new FormData(form, event.submitter) });
    const { go } = await response.json();
    form.reset();
    location.assign(go);
  } catch (error) {
    form.querySelector(".error").textContent = error.message;
    form.querySelectorAll("[type=file]").forEach((input) => (input.value = ""));
    form.removeAttribute("aria-busy");
  }
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-send] [type=file]") && target.files.length) target.form.requestSubmit();
});

// A file dropped beside its place would make the browser leave the page.
for (const type of ["dragover", "drop"]) {
  document.addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes("Files") && !event.target.matches("[type=file]")) event.preventDefault();
  });
}

for (const element of document.querySelectorAll("[data-load]")) {
  try {
    element.innerHTML = await (await ask(element.dataset.load)).text();
  } catch {
    // The assignment's own screen tells the cause.
  }
}
