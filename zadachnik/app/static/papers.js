import "./names.js";
import { ask } from "./requests.js";

const REFUSED = "refused-uploads";
const zone = document.getElementById("drop");
const sending = document.getElementById("sending");
const queue = [];
let controller;

async function* filesOf(entry) {
  if (entry.isFile) {
    yield { file: await new Promise((...outcomes) => entry.file(...outcomes)), path: entry.fullPath };
    return;
  }
  const reader = entry.createReader();
  for (let batch; (batch = await new Promise((...outcomes) => reader.readEntries(...outcomes))).length; ) {
    for (const inner of batch) yield* filesOf(inner);
  }
}

async function send({ file, path }) {
  const kind = file.name.toLowerCase().endsWith(".zip") ? "zip" : "file";
  if (file.size > zone.dataset[`${kind}Limit`]) throw new Error(zone.dataset[`${kind}Cause`]);
  const body = new FormData();
  body.set("path", path);
  body.set("modified", file.lastModified / 1000);
  body.set("file", file);
  await ask(zone.dataset.upload, { method: "POST", body, signal: controller.signal });
}

async function upload(files) {
  queue.push(...files);
  if (controller || !queue.length) return;
  controller = new AbortController();
  document.getElementById("ways").hidden = true;
  sending.hidden = false;
  const refused = [];
  for (const [done, each] of queue.entries()) {
    Object.assign(sending.querySelector("progress"), { max: queue.length, value: done });
    sending.querySelector("p").textContent = `${done + 1} / ${queue.length}: ${each.file.name}`;
    try {
      await send(each);
    } catch (error) {
      if (controller.signal.aborted) break;
      refused.push(`${each.file.name}: ${error.message.replace(/^./, (first) => first.toLowerCase())}`);
    }
  }
  controller = null;
  sessionStorage.setItem(REFUSED, JSON.stringify(refused));
  location.reload();
}

const loose = (files) => [...files].map((file) => ({ file, path: file.webkitRelativePath || file.name }));

document.addEventListener("dragover", () => zone.classList.add("over"));
document.addEventListener("dragleave", () => zone.classList.remove("over"));
document.addEventListener("drop", async ({ dataTransfer }) => {
  zone.classList.remove("over");
  const entries = [...dataTransfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  const files = entries.length ? [] : loose(dataTransfer.files);
  for (const entry of entries) for await (const each of filesOf(entry)) files.push(each);
  upload(files);
});
zone.addEventListener("change", ({ target }) => upload(loose(target.files)));
sending.querySelector("button").addEventListener("click", () => controller?.abort());
addEventListener("beforeunload", (event) => controller && event.preventDefault());

document.addEventListener("click", ({ target }) => {
  if (target.dataset.choose) document.getElementById(target.dataset.choose).click();
  if (target.dataset.open) document.getElementById(target.dataset.open).showModal();
  if ("close" in target.dataset) target.closest("dialog").close();
});

const list = document.getElementById("refused");
for (const line of JSON.parse(sessionStorage.getItem(REFUSED) ?? "[]")) {
  list.hidden = false;
  list.querySelector("ul").append(Object.assign(document.createElement("li"), { textContent: line }));
}
sessionStorage.removeItem(REFUSED);
