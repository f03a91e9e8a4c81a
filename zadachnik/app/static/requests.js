// Talking to the server. A failure is an Error whose message is fit to show.

export async function ask(url, options = {}) {
  let response;
  try {
    response = await fetch(url, { ...options, headers: { "X-Requested-With": "fetch", ...options.headers } });
  } catch {
    throw new Error(document.body.dataset.offline);
  }
  if (response.ok) return response;
  const isExplained = response.headers.get("Content-Type")?.includes("json");
  const error = new Error(isExplained ? (await response.json()).error : document.body.dataset.offline);
  throw Object.assign(error, { status: response.status });
}

export function warn(message) {
  const notice = Object.assign(document.createElement("div"), { className: "notice bad", textContent: message });
  document.getElementById("notices").replaceChildren(notice);
}

// Runs each piece of work after the one before, so that none overtakes another.
export function inTurn() {
  let last = Promise.resolve();
  return (work) => (last = last.then(work).catch((error) => warn(error.message)));
}
