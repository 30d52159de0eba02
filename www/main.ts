/** What the Rust page calls. crates/web/src/browser/script.rs declares the same. */

import { createEditor } from "./editor";
import { lightHoveredSymbols } from "./hover";

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // There is no clipboard on plain HTTP, and the user may have refused it.
    return false;
  }
}

function reveal(element: Element): void {
  element.scrollIntoView({ block: "nearest" });
}

function watchSize(
  element: Element,
  onSize: (width: number, height: number, font: number) => void,
): () => void {
  const report = (): void => {
    onSize(element.clientWidth, element.clientHeight, parseFloat(getComputedStyle(element).fontSize));
  };
  const observer = new ResizeObserver(report);
  observer.observe(element);
  return () => {
    observer.disconnect();
  };
}

function storedTheme(): string | null {
  try {
    return localStorage.getItem("greibach.theme");
  } catch {
    return null;
  }
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
document.documentElement.dataset.theme = storedTheme() ?? (prefersDark ? "dark" : "light");
lightHoveredSymbols();
Object.assign(window, { greibach: { createEditor, copy, reveal, watchSize } });
