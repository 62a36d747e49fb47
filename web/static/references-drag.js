// Dragging by pointer events, which unlike HTML's drag and drop also serve fingers and pens.

// A press that moves fewer pixels than this is a click.
const dragThreshold = 6;

/**
 * Lets an element be dropped on any element with data-field in the same shadow root.
 * @param {HTMLElement} element
 * @param {ShadowRoot} root
 * @param {{drop: (field: string) => void, click: () => void}} on
 */
export function draggable(element, root, on) {
  /** @type {{x: number, y: number} | undefined} */
  let start;
  /** @type {HTMLElement | undefined} */
  let target;
  let dragged = false;

  const end = () => {
    target?.classList.remove("over");
    element.classList.remove("dragged");
    element.style.translate = "";
    start = target = undefined;
  };
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    start = { x: event.pageX, y: event.pageY };
    dragged = false;
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!start) return;
    const [x, y] = [event.pageX - start.x, event.pageY - start.y];
    dragged ||= Math.hypot(x, y) > dragThreshold;
    if (!dragged) return;
    element.classList.add("dragged");
    element.style.translate = `${x}px ${y}px`;
    target?.classList.remove("over");
    const below = root.elementsFromPoint(event.clientX, event.clientY);
    target = /** @type {HTMLElement | undefined} */ (below.find((e) => root.contains(e) && e.matches("[data-field]")));
    target?.classList.add("over");
  });
  element.addEventListener("pointerup", () => {
    const field = target?.dataset.field;
    end();
    if (field !== undefined) on.drop(field);
  });
  element.addEventListener("pointercancel", end);
  element.addEventListener("click", (event) => {
    if (!dragged || event.detail === 0) on.click();
  });
}
