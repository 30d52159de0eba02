/** The tests' eyes in the page. `createProbe` is sent there as text, so it can use nothing outside itself. */

import type { Point } from "./driver";

export interface Target {
  role: "button" | "grid" | "region" | "tab" | "textbox" | "body";
  /** The whole accessible name. */
  name?: string;
}

export type Probe = ReturnType<typeof createProbe>;

export function createProbe() {
  const NATIVE: Partial<Record<Target["role"], string>> = {
    body: "body",
    button: "button, summary",
    region: "section",
    textbox: "input, textarea",
  };
  const squeeze = (text?: string | null): string => (text ?? "").replace(/\s+/g, " ").trim();

  function nameOf(element: HTMLElement): string {
    const labelledBy = document.getElementById(element.getAttribute("aria-labelledby") ?? "");
    const label = labelledBy ?? (element as HTMLInputElement).labels?.[0] ?? element;
    const spoken = [...label.childNodes].filter((node) => (node as Element).ariaHidden !== "true");
    const text = spoken.map((node) => node.textContent).join("");
    return squeeze(element.getAttribute("aria-label") ?? text) || element.title;
  }

  function find({ role, name }: Target): HTMLElement | undefined {
    const native = NATIVE[role] ? `, :is(${NATIVE[role]}):not([role])` : "";
    return Array.from(document.querySelectorAll<HTMLElement>(`[role=${role}]${native}`)).find(
      (element) => element.checkVisibility() && (name === undefined || nameOf(element) === name),
    );
  }

  const faults: string[] = [];
  // The notice of a ResizeObserver only says that a report comes a frame later.
  addEventListener("error", ({ message }) => message.startsWith("ResizeObserver") || faults.push(message));
  addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
  addEventListener("securitypolicyviolation", (event) => faults.push(`Blocked: ${event.blockedURI}`));

  // The page may move between aiming and clicking. A click that misses is swallowed, and can be tried again.
  let aimed: HTMLElement | undefined;
  let landed = false;
  let released = false;
  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
    const guard = (event: Event): void => {
      if (!aimed || !event.isTrusted) return;
      // The click, if there is one, comes before the timer.
      if (type === "pointerup") setTimeout(() => (released = true));
      if (aimed.contains(event.target as Node)) {
        landed ||= type === "click";
      } else {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
    };
    addEventListener(type, guard, true);
  }

  // MiniBrowser would ask where to save, in a window out of WebDriver's reach. So files are taken on their way out.
  const blobs = new Map<string, Blob>();
  const saved: { name: string; blob?: Blob }[] = [];
  const createObjectURL = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    if (blob instanceof Blob) blobs.set(url, blob);
    return url;
  };
  HTMLAnchorElement.prototype.click = function () {
    if (this.download) saved.push({ name: this.download, blob: blobs.get(this.href) });
    else HTMLElement.prototype.click.call(this);
  };

  /** How many pixels are clearly darker or lighter than the corner. */
  async function inkOf(blob: Blob): Promise<number> {
    const image = new Image();
    image.src = createObjectURL(blob);
    await image.decode();
    const { width, height } = image;
    const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
    if (!context) throw new Error("There is no canvas.");
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    return data.filter((red, index) => index % 4 === 0 && Math.abs(red - (data[0] ?? 0)) > 64).length;
  }

  return {
    faults: () => faults,
    address: () => location.href,
    isThere: (target: Target) => find(target) !== undefined,
    isFocused: (target: Target) => find(target) === document.activeElement,

    text(target: Target): string {
      const element = find(target);
      const lines = Array.from(element?.querySelectorAll(".cm-line") ?? [], (line) => line.textContent);
      if (target.role === "textbox")
        return (element as HTMLInputElement | undefined)?.value ?? lines.join("\n");
      return squeeze(element?.textContent);
    },

    cells: (target: Target) =>
      Array.from(find(target)?.querySelectorAll("td") ?? [], (cell) => squeeze(cell.textContent)).filter(
        Boolean,
      ),

    /** Where to click, or null while the target is missing, disabled or covered. */
    aim(target: Target): Point | null {
      const element = find(target);
      if (!element || element.matches(":disabled, [aria-disabled=true]")) return null;
      element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
      const { left, top, width, height } = element.getBoundingClientRect();
      const at = { x: Math.round(left + width / 2), y: Math.round(top + height / 2) };
      if (!element.contains(document.elementFromPoint(at.x, at.y))) return null;
      [aimed, landed, released] = [element, false, false];
      return at;
    },

    isReleased: () => released,
    hasLanded: () => landed,

    /** The saved picture whose name ends so, or null while there is none. */
    async picture(ending: string, type: string) {
      const blob = saved.find(({ name }) => name.endsWith(ending))?.blob;
      if (!blob) return null;
      const start = String.fromCharCode(...new Uint8Array(await blob.slice(0, 4).arrayBuffer()));
      return { start, ink: await inkOf(new Blob([blob], { type })) };
    },

    /** The styles of the underlines in the target. */
    underlines: (target: Target) =>
      Array.from(find(target)?.querySelectorAll("*") ?? [], (element) => getComputedStyle(element))
        .filter((style) => style.textDecorationLine === "underline")
        .map((style) => style.textDecorationStyle),

    /** Whether a drag over the drawing in the target would select its labels. */
    selects(target: Target): boolean | null {
      const label = find(target)?.querySelector("svg text");
      if (!label) return null;
      for (let element: Element | null = label; element; element = element.parentElement) {
        // Firefox takes this name for `user-select` too.
        if (getComputedStyle(element).getPropertyValue("-webkit-user-select") === "none") return false;
      }
      return true;
    },
  };
}
