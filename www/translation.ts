/**
 * Keeps the page working while the browser translates it.
 *
 * The translators of Chrome and Edge put `font` elements in the place of text nodes, and may join or
 * reorder what is in a sentence. Yew holds on to the old nodes. So before it changes an element that was
 * translated, that element gets its own children back, and the browser then translates it anew.
 */

/** The children that a translated element had, and the element that each of them was in. */
const own = new WeakMap<Node, Node[]>();
const home = new WeakMap<Node, Node>();
let isGuarded = false;

const isTranslation = (node: Node): boolean => node.nodeName === "FONT";

/** The browser also puts `font` elements into the editor, as one types. */
const isTranslatable = ({ target }: MutationRecord): boolean =>
  target instanceof Element && target.isConnected && !target.closest("[translate=no]");

/** Takes the translator's changes back on paper, from the last to the first. */
function remember(records: MutationRecord[]): void {
  const before = new Map<Node, Node[]>();
  for (const { target, addedNodes, removedNodes, previousSibling } of records.reverse()) {
    if (own.has(target) || isTranslation(target)) continue;
    const added = new Set<Node>(addedNodes);
    const children = (before.get(target) ?? [...target.childNodes]).filter((node) => !added.has(node));
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
    before.set(target, children);
  }
  for (const [element, children] of before) {
    own.set(element, children);
    for (const child of children) home.set(child, element);
  }
}

function guard(): void {
  const { prototype } = Node;
  const [insert, remove] = [Reflect.get(prototype, "insertBefore"), Reflect.get(prototype, "removeChild")];
  const restore = (element: Node | undefined): void => {
    const children = element && own.get(element);
    if (!element || !children) return;
    own.delete(element);
    const kept = new Set(children);
    for (const child of [...element.childNodes]) if (!kept.has(child)) remove.call(element, child);
    // What stands in its place is not moved, and so keeps the focus.
    let next = element.firstChild;
    for (const child of children) {
      if (child === next) next = next.nextSibling;
      else insert.call(element, child, next);
    }
  };
  prototype.insertBefore = function <T extends Node>(this: Node, node: T, next: Node | null): T {
    if (!isTranslation(node)) restore(this);
    return insert.call(this, node, next) as T;
  };
  prototype.removeChild = function <T extends Node>(this: Node, child: T): T {
    restore(this);
    return remove.call(this, child) as T;
  };
  const value = Object.getOwnPropertyDescriptor(prototype, "nodeValue");
  Object.defineProperty(prototype, "nodeValue", {
    ...value,
    set(this: Node, text: string | null) {
      restore(home.get(this));
      value?.set?.call(this, text);
    },
  });
}

/** Nothing is guarded until something is translated. */
export function surviveTranslation(root: Node): void {
  const observer = new MutationObserver((all) => {
    const records = all.filter(isTranslatable);
    // The translator has a task to itself, so these are all its own changes.
    if (!records.some(({ addedNodes }) => [...addedNodes].some(isTranslation))) return;
    remember(records);
    if (!isGuarded) guard();
    isGuarded = true;
  });
  observer.observe(root, { childList: true, subtree: true });
}
