/** What a click brings about comes into sight. */

/** An answer that takes longer finds the user busy with something else. */
const PATIENCE_MS = 8000;
/** Of something taller, so much is enough to see. */
const ENOUGH = 240;
/** The room for a table's header, and for a stepper that sticks to an edge. */
const EDGE = 48;

let askedAt = -Infinity;

function note({ target, type, timeStamp }: Event): void {
  const isTyping = target instanceof Element && target.closest("input[type=text], textarea, .cm-editor");
  askedAt = isTyping || type === "wheel" || type === "touchmove" ? -Infinity : timeStamp;
}
for (const name of ["click", "change", "keydown", "wheel", "touchmove"]) {
  document.addEventListener(name, note, { capture: true, passive: true });
}

/** How far to scroll so that the stretch from `start` to `end` is between `from` and `to`. */
function shift(start: number, end: number, from: number, to: number): number {
  return Math.min(start - from, Math.max(0, end - to));
}

/** Unlike `scrollIntoView`, this leaves alone the course page around a frame. */
export function scrollDown(by: number): void {
  const panel = document.getElementById("panel");
  const scroller = panel && getComputedStyle(panel).overflowY === "auto" ? panel : window;
  scroller.scrollBy(0, by);
}

function show(within: Element, selectors: string): void {
  const found = selectors.split(",").map((selector) => within.querySelector(selector));
  const outcome = found.find(Boolean);
  if (!outcome) return;
  const table = outcome.parentElement?.closest(".scroll");
  if (table) {
    const [at, box] = [outcome.getBoundingClientRect(), table.getBoundingClientRect()];
    table.scrollBy(
      shift(at.left, at.right, box.left, box.right - 16),
      shift(at.top, at.bottom, box.top + EDGE, box.bottom - 16),
    );
  }
  if (performance.now() - askedAt > PATIENCE_MS) return;
  const { top, height } = outcome.getBoundingClientRect();
  const panel = document.getElementById("panel")?.getBoundingClientRect();
  const from = Math.max(0, panel?.top ?? 0) + (table ? EDGE : 0);
  // On a phone, Convert's stepper sticks to the lower edge.
  const stepper = document.querySelector(".convert > .stepper");
  const cover = stepper && getComputedStyle(stepper).top === "auto" ? stepper.clientHeight : 0;
  const to = Math.min(innerHeight, panel?.bottom ?? innerHeight) - cover - 8;
  if (top < from || top + Math.min(height, ENOUGH) > to) scrollDown(shift(top, top + height, from, to));
}

/** It waits for the frame, which lays the page out anyway. */
export function showOutcome(within: Element, selectors: string): void {
  requestAnimationFrame(() => within.isConnected && show(within, selectors));
}
