// Keeps a page up to date from the service's events.

const pause = (ms) => new Promise((done) => setTimeout(done, ms));
const here = (path) => new URL(path, location.origin);

// paced makes a function that runs work soon, one run at a time and with a rest
// between, however often it is called. A run always begins after the last call.
function paced(work) {
  let wanted = false, running = false;
  return async () => {
    wanted = true;
    if (running) return;
    for (running = true; wanted; await pause(150)) {
      wanted = false;
      await work().catch(() => {}); // the event stream tells if the service has gone
    }
    running = false;
  };
}

// morph makes a node like a fresh one. It changes only what differs, so focus,
// scrolling and loaded pictures stay.
function morph(node, fresh) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.data !== fresh.data) node.data = fresh.data;
    return;
  }
  if (node.hasAttribute("data-kept")) return;
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  const ids = new Set([...fresh.children].map((child) => child.id));
  for (const child of [...node.children]) {
    if (child.id && !ids.has(child.id)) child.remove();
  }
  let at = node.firstChild;
  for (const child of [...fresh.childNodes]) {
    if (at?.nodeName === child.nodeName && at.id === child.id) {
      morph(at, child);
      at = at.nextSibling;
    } else {
      node.insertBefore(child, at);
    }
  }
  while (at) {
    const next = at.nextSibling;
    at.remove();
    at = next;
  }
}

// refresh fetches this page again.
export const refresh = paced(async () => {
  const address = location.pathname + location.search;
  const response = await fetch(here(address));
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!fresh.getElementById("main") || address !== location.pathname + location.search) return;
  morph(document.getElementById("main"), fresh.getElementById("main"));
  document.title = fresh.title;
});

// feeder returns a function that brings a printer's paper up to date.
function feeder(frame) {
  const paper = frame.firstElementChild;
  let serial = 0;
  return paced(async () => {
    const picture = Object.assign(new Image(), { alt: "The sheet as it prints" });
    picture.src = here(`${frame.dataset.sheet}?${Date.now()}-${serial++}`);
    await picture.decode();
    const before = paper.offsetHeight, first = !paper.querySelector("img");
    paper.replaceChildren(picture);
    const fed = paper.offsetHeight - before;
    if (!first && fed !== 0 && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      // A shorter picture is a new sheet, all of which has just come out.
      const rise = Math.min(fed > 0 ? fed : paper.offsetHeight, frame.offsetHeight);
      paper.animate({ translate: [`0 ${rise}px`, "0 0"] }, { duration: 100 + rise, easing: "ease-out" });
    }
  });
}

// watch refreshes the page on the named events. A hidden page lets go of its
// stream, since a browser has only six connections for all its tabs.
export function watch(names) {
  if (names.length === 0) return;
  const feeders = new Map([...document.querySelectorAll("[data-sheet]")].map((frame) => [frame.dataset.printer, feeder(frame)]));
  const lost = document.getElementById("lost");
  let events, retry;

  function listen() {
    clearTimeout(retry);
    events?.close();
    if (document.hidden) return;
    events = new EventSource(here("/api/events"));
    events.onopen = () => {
      lost.hidden = true;
      refresh(); // for whatever happened before the stream opened
    };
    events.onerror = () => {
      events.close();
      retry = setTimeout(() => ((lost.hidden = false), listen()), 2000);
    };
    for (const name of [...names, "missed"]) events.addEventListener(name, refresh);
    events.addEventListener("printer", ({ data }) => feeders.get(JSON.parse(data).name)?.());
    events.addEventListener("missed", () => feeders.forEach((feed) => feed()));
  }
  document.addEventListener("visibilitychange", listen);
  listen();
}
