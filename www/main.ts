/** What the Rust page calls. crates/web/src/browser/script.rs declares the same. */

import { createEditor } from "./editor";
import { keepEntry, pushEntry, recallEntry } from "./entries";
import { download, downloadAsPng, watchFiles } from "./files";
import { lightHoveredSymbols } from "./hover";
import { showOutcome } from "./outcome";
import { showStep, uncoverClicked } from "./steps";
import { explainTerms } from "./terms";
import { surviveTranslation } from "./translation";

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

function focusInPlace(element: HTMLElement): void {
  element.focus({ preventScroll: true });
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

function watchVisibility(element: Element, onChange: (isVisible: boolean) => void): () => void {
  const observer = new IntersectionObserver((entries) => onChange(entries.at(-1)?.isIntersecting ?? true));
  observer.observe(element);
  return () => {
    observer.disconnect();
  };
}

function releaseQuery(): string {
  return `?release=${document.querySelector<HTMLMetaElement>("meta[name=release]")?.content}`;
}

lightHoveredSymbols();
explainTerms();
surviveTranslation(document.body);
const greibach = {
  copy,
  createEditor,
  download,
  downloadAsPng,
  keepEntry,
  pushEntry,
  recallEntry,
  focusInPlace,
  releaseQuery,
  reveal,
  showOutcome,
  showStep,
  uncoverClicked,
  watchFiles,
  watchSize,
  watchVisibility,
};
Object.assign(window, { greibach });
