/** A term shows its meaning on hover, focus and tap. The page puts that into `data-meaning`. */

const GAP = 6;

/** Every other part of a meaning is symbols. */
const part = (textContent: string, at: number): string | HTMLElement =>
  at % 2 ? Object.assign(document.createElement("code"), { textContent, translate: false }) : textContent;

export function explainTerms(): void {
  const tip = Object.assign(document.createElement("p"), { id: "meaning" });
  tip.setAttribute("role", "tooltip");
  let shown: HTMLElement | null = null;

  const show = (term: HTMLElement | null): void => {
    if (term === shown) return;
    shown?.removeAttribute("aria-describedby");
    shown = term;
    if (!term) return tip.remove();
    term.setAttribute("aria-describedby", tip.id);
    tip.replaceChildren(...(term.dataset.meaning ?? "").split("`").map(part));
    // A dialog lies over all that is outside it.
    (term.closest("dialog, main") ?? document.body).append(tip);
    const [at, { width, height }] = [term.getBoundingClientRect(), tip.getBoundingClientRect()];
    const room = document.documentElement.clientWidth - width - GAP;
    tip.style.left = `${Math.max(GAP, Math.min(at.left, room))}px`;
    tip.style.top = `${at.bottom + height < innerHeight ? at.bottom : at.top - height}px`;
  };
  const termAt = (target: EventTarget | null) =>
    target instanceof Element ? target.closest<HTMLElement>("[data-meaning]") : null;

  // The pointer may go on to the meaning, and one that only passes by does not hide a focused term's.
  document.addEventListener("pointerover", ({ target }) => {
    if (target !== tip) show(termAt(target) ?? (shown === document.activeElement ? shown : null));
  });
  for (const name of ["focusin", "click"]) {
    document.addEventListener(name, ({ target }) => target === tip || show(termAt(target)));
  }
  document.addEventListener("focusout", () => show(null));
  // Any key may change the sentence, and Escape must hide the meaning.
  document.addEventListener("keydown", () => show(null));
  const follow = (): void => {
    const term = shown;
    show(null);
    if (term?.isConnected && term === document.activeElement) show(term);
  };
  document.addEventListener("scroll", follow, { capture: true, passive: true });
}
