// Posts forms without leaving the page, so that the chosen drop, the focus and anything typed stay.
"use strict";

const POLL_MS = 2000, EXPORT_POLL_MS = 300;
const byId = (id) => document.getElementById(id);
const chosenDrop = () => document.querySelector("input[name=at]:checked");
const here = () => { const url = new URL(location); url.searchParams.delete("lang"); return url; };
let busy = false, exporting = false, timer;

function showEdits() {
  const drop = chosenDrop();
  if (!drop) return;
  byId("chosen").textContent = drop.getAttribute("aria-label");
  const edits = drop.dataset.edits.split(" ");
  for (const pair of document.querySelectorAll(".pair")) {
    const buttons = [...pair.children];
    const offered = buttons.find((button) => edits.includes(button.value));
    for (const button of buttons) {
      button.hidden = button !== (offered || buttons[0]);
      button.disabled = button !== offered;
    }
  }
}

function isRetyped(field) {
  return field.options ? field.value !== (field.querySelector("[selected]")?.value ?? "") : field.value !== field.defaultValue;
}

// `saved` is the form whose fields the server has taken. What was typed in any other is put back.
function show(html, saved) {
  const fields = [...document.querySelectorAll("input[id]:not([type]), select")];
  const typed = fields.filter((field) => field.form !== saved && isRetyped(field));
  const dropId = chosenDrop()?.id, focusId = document.activeElement.id;
  byId("page").replaceWith(new DOMParser().parseFromString(html, "text/html").getElementById("page"));
  for (const field of typed) if (byId(field.id)) byId(field.id).value = field.value;
  if (byId(dropId)) byId(dropId).checked = true;
  showEdits();
  const focus = byId(focusId);
  (focus && !focus.disabled ? focus : byId(dropId))?.focus({preventScroll: true});
}

async function send(url, body, form) {
  busy = true;
  document.body.setAttribute("aria-busy", "true");
  try {
    const response = await fetch(url, body ? {method: "POST", body} : {});
    if (response.headers.get("Content-Type").startsWith("text/html")) show(await response.text(), response.ok ? form : undefined);
    else byId("error").textContent = await response.text();
  } catch {
    byId("error").textContent = byId("page").dataset.gone;
  }
  busy = false;
  document.body.removeAttribute("aria-busy");
}

async function poll() {
  clearTimeout(timer);
  if ("stopped" in byId("page").dataset) return;
  try {
    const page = byId("page"), status = await (await fetch("status")).json();
    const isCurrent = page === byId("page") && !busy;
    if (exporting && isCurrent) {
      byId("export").innerHTML = status.export;  // escaped by the server, like the rest of the page
      exporting = status.running;
      page.dataset.stamp = status.stamp;
    } else if (isCurrent && page.dataset.stamp && status.stamp !== page.dataset.stamp) {
      await send(here());
      notify(page.dataset.changed);
    }
  } catch {
    if (!("stopped" in byId("page").dataset)) byId("error").textContent = byId("page").dataset.gone;
  }
  clearTimeout(timer);
  timer = setTimeout(poll, exporting ? EXPORT_POLL_MS : POLL_MS);
}

function notify(text) {
  byId("notices").append(Object.assign(document.createElement("p"), {className: "notice", textContent: text}));
}

async function add(files) {
  const notices = [], errors = [];
  for (const file of files) {
    const body = new FormData();
    body.append("action", "add");
    body.append("file", file);
    await send("./", body);
    notices.push(...byId("notices").children);
    errors.push(byId("error").textContent);
  }
  history.replaceState(null, "", "./");
  byId("notices").replaceChildren(...notices);
  byId("error").textContent = errors.filter(Boolean).join("\n");
}

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (busy) return;
  const form = event.target, body = new FormData(form, event.submitter);
  await send(form.getAttribute("action"), body, form);
  if (body.get("action") === "export") { exporting = true; poll(); }
});
document.addEventListener("change", (event) => event.target.id === "add" ? add([...event.target.files]) : showEdits());
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => { event.preventDefault(); add([...event.dataTransfer.files]); });
document.addEventListener("keydown", (event) => {
  if (event.target.matches("input:not([type=radio]), select")) return;
  if (event.key === "Enter" && event.target.matches("[type=radio]")) event.preventDefault();
  const key = event.code.replace("Key", "");  // the same key with a Japanese input method on
  if (event.altKey || event.metaKey || (event.ctrlKey && key !== "Z")) return;
  [...document.querySelectorAll("button[data-key]:enabled")].find((button) => button.dataset.key === key)?.click();
});
timer = setTimeout(poll, POLL_MS);
