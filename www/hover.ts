/** Pointing at a symbol lights it everywhere. One style rule does it, so nothing renders again. */
export function lightHoveredSymbols(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  let lit: string | null = null;

  document.addEventListener("pointerover", ({ target }) => {
    const element = target instanceof Element ? target.closest("[data-symbol]") : null;
    const symbol = element?.getAttribute("data-symbol") ?? null;
    if (symbol === lit) return;
    lit = symbol;
    const look = "background: var(--glow); stroke: var(--glow); stroke-width: 7px";
    sheet.replaceSync(symbol === null ? "" : `[data-symbol="${CSS.escape(symbol)}"] { ${look} }`);
  });
}
