// A slider jumps to a finger as it lands, before the browser knows that the finger will scroll.

const LEAST_DRAG_PX = 8;

// Makes a touch count only once it has proved to be a tap or a sideways drag. `onMove` is called
// when the slider's value is meant, and `onRestore` must put back the last one that was.
export function ignoreScrolling(slider, onMove, onRestore) {
  let touch = null;

  const isDoubtful = () => touch && !touch.isMeant;
  const accept = () => {
    touch.isMeant = true;
    if (touch.value === undefined) return;
    slider.value = touch.value;
    onMove();
  };
  const end = () => {
    const { isMeant, hasChanged } = touch ?? {};
    touch = null;
    if (isMeant && !hasChanged) slider.dispatchEvent(new Event("change", { bubbles: true }));
  };

  slider.addEventListener("pointerdown", ({ pointerType, clientX, clientY }) => {
    touch = pointerType === "touch" ? { clientX, clientY } : null;
  });
  slider.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!isDoubtful()) return;
    const across = Math.abs(clientX - touch.clientX);
    if (across > LEAST_DRAG_PX && across > Math.abs(clientY - touch.clientY)) accept();
  });
  // A scroll ends in pointercancel instead.
  slider.addEventListener("pointerup", () => isDoubtful() && accept());
  slider.addEventListener("input", () => {
    if (!isDoubtful()) return onMove();
    touch.value = slider.value;
    onRestore();
  });
  slider.addEventListener("change", (event) => {
    if (isDoubtful()) event.stopPropagation();
    else if (touch) touch.hasChanged = true;
  });
  // The browser's own change event, if it sends one, follows these.
  for (const name of ["touchend", "touchcancel"]) {
    slider.addEventListener(name, () => setTimeout(end), { passive: true });
  }
}
