/** Keeps a step of a conversion in sight, and moves its new bodies into place. */

import { scrollDown } from "./outcome";

/** More symbols than this in flight are a blur, so they just stand there. */
const MOST_MOVED = 160;
/** The rules beside a step are another answer, which may come a few frames later. */
const MOST_FRAMES = 20;

let waiting = 0;
let moving: Animation[] = [];
let clicked: Element | null = null;
// Safari does not focus a button that is clicked.
document.addEventListener(
  "click",
  ({ target }) => (clicked = target instanceof Element ? target : null),
  true,
);

const symbolsOf = (body: Element) => [...body.querySelectorAll("[data-symbol]")];
const isSame = (a?: Element, b?: Element) =>
  a?.getAttribute("data-symbol") === b?.getAttribute("data-symbol");

function bringIntoSight(tab: Element): void {
  const [card, stepper] = [tab.querySelector(".explanation"), tab.querySelector(".stepper")];
  const last = [...(card?.querySelectorAll(".sentence, .changes") ?? [])].at(-1);
  if (!card || !last || !stepper || tab.querySelector(".hand")) return;
  const [{ top }, bar] = [card.getBoundingClientRect(), stepper.getBoundingClientRect()];
  if (getComputedStyle(stepper).top === "auto") {
    const hidden = last.getBoundingClientRect().bottom + 8 - Math.min(bar.top, innerHeight);
    scrollDown(Math.min(Math.max(hidden, 0), top));
  } else {
    // Scrolling down would take a stepper above the step away from under the pointer.
    scrollDown(Math.min(0, top - bar.bottom));
  }
}

/** For each symbol of a new body, the symbol that it is a copy of, if that is on the page. */
function origins(body: Element[], used: Element[][], removed: Element[][]): (Element | undefined)[] {
  const starts = (source: Element[]) => source.every((symbol, at) => isSame(symbol, body[at]));
  const start = used.filter(starts).reduce((a, b) => (b.length > a.length ? b : a), []);
  const rest = body.slice(start.length);
  // What follows is most often a body that left, without its first symbol.
  const fit = (source: Element[]) => {
    const end = rest.findIndex((symbol, at) => !isSame(symbol, source[at]));
    return source.slice(0, end < 0 ? rest.length : end);
  };
  const tails = removed.flatMap((source) => [fit(source.slice(1)), fit(source)]);
  return [...start, ...tails.reduce((a, b) => (b.length > a.length ? b : a), [])];
}

function travel(tab: Element): void {
  const bodies = (selector: string) => [...tab.querySelectorAll(selector)].map(symbolsOf);
  const added = bodies(".explanation .changes.added .body");
  if (added.flat().length > MOST_MOVED) return;
  const [used, removed] = [bodies(".rule-list .body.used"), bodies(".explanation .changes.removed .body")];
  // Everything is measured before anything moves.
  const flights = added.flatMap((body, index) => {
    const sources = origins(body, used, removed);
    return body.map((symbol, at) => {
      const [from, to] = [sources[at]?.getBoundingClientRect(), symbol.getBoundingClientRect()];
      const start: Keyframe =
        from && from.top > 0 && from.bottom < innerHeight
          ? { translate: `${from.left - to.left}px ${from.top - to.top}px` }
          : { translate: "0 -0.8em", scale: "0.3" };
      return { symbol, start, delay: Math.min(index, 6) * 60 };
    });
  });
  moving = flights.map(({ symbol, start, delay }) =>
    symbol.animate([start, { translate: "0 0", scale: "1" }], {
      duration: 650,
      delay,
      easing: "cubic-bezier(0.5, 0, 0.2, 1)",
      fill: "backwards",
    }),
  );
}

/** Called when the user has gone to another step. Only the very next one `moves`. */
export function showStep(tab: Element, moves: boolean): void {
  cancelAnimationFrame(waiting);
  for (const animation of moving.splice(0)) animation.cancel();
  bringIntoSight(tab);
  if (!moves || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const start = (frames: number): void => {
    if (frames > 0 && tab.querySelector(".rule-list[aria-busy=true]")) {
      waiting = requestAnimationFrame(() => start(frames - 1));
    } else travel(tab);
  };
  waiting = requestAnimationFrame(() => start(MOST_FRAMES));
}

/** Scrolls just enough that a panel at the window's lower edge does not cover the rule that opened it. */
export function uncoverClicked(panel: Element): void {
  if (!clicked?.isConnected || !clicked.closest(".body")) return;
  const [rule, cover] = [clicked.getBoundingClientRect(), panel.getBoundingClientRect()];
  if (rule.right > cover.left && rule.left < cover.right && rule.top < cover.bottom) {
    scrollDown(Math.max(0, rule.bottom + 12 - cover.top));
  }
}
