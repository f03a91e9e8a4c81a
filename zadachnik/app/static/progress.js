import { ask, warn } from "./requests.js";

const bar = document.getElementById("progress");
const count = document.getElementById("count");

try {
  for (;;) {
    const { running, stage, done, total } = await (await ask(bar.dataset.state)).json();
    if (!running) break;
    if (done < total) Object.assign(bar, { max: total, value: done });
    else bar.removeAttribute("value");
    if (done) count.textContent = `${stage}: ${done}${total ? ` ${count.dataset.of} ${total}` : ""}`;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  location.replace(location.href);
} catch (error) {
  warn(error.message);
}
