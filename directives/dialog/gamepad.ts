import type { Lifetime } from '../lifetime.js';

// The buttons of a standard gamepad, as the keys that do the same.
const padKeys = { 0: 'Enter', 1: 'Escape', 12: 'ArrowUp', 13: 'ArrowDown', 14: 'ArrowLeft', 15: 'ArrowRight' };

/** Reports each new press until `life` stops. A button that is already down is none. */
export function pollGamepads(life: Lifetime, onPress: (key: string) => void): void {
  let held: string[] | undefined;
  let timer: ReturnType<typeof setTimeout>;
  const poll = (): void => {
    const pads = connectedPads();
    timer = setTimeout(poll, pads.length ? 16 : 200);
    const before = held;
    held = Object.entries(padKeys)
      .filter(([button]) => pads.some((pad) => pad.buttons[Number(button)]?.pressed))
      .map(([, key]) => key);
    const pressed = before && held.find((key) => !before.includes(key));
    if (pressed) onPress(pressed);
  };
  life.onStop(() => clearTimeout(timer));
  poll();
}

function connectedPads(): Gamepad[] {
  try {
    return navigator.getGamepads().filter((pad) => !!pad);
  } catch {
    // A frame may be denied gamepads, and a page without https may not have them.
    return [];
  }
}
