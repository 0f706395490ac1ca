import { announce, observe, Store } from '../../stores/signals.js';
import { create, emit, generated } from '../elements.js';
import type { Lifetime } from '../lifetime.js';
import { addClasses } from '../marks.js';
import { type ContentSize, type DisplaySize, fitContent, readSize, type Sizing } from './size.js';
import { availableHeight, watchSpace } from './space.js';

const fillsPage = 'cabinet-fullscreen';
const frames = new WeakMap<Element, Frame>();

/** One frame a wrapper, so that `$display` may be read before the directive runs, and outlives a restart. */
export function frameOf(wrapper: HTMLElement): Frame {
  if (!frames.has(wrapper)) frames.set(wrapper, new Frame(wrapper));
  return frames.get(wrapper)!;
}

/** Sizes a display's wrapper and content. In markup it is `$display`. */
export class Frame extends Store {
  #wrapper: HTMLElement;
  #bar?: HTMLElement;
  #options?: DisplaySize;
  #overrides?: DisplaySize;
  #sizing: Sizing = readSize();
  #size: ContentSize = { width: 0, height: 0, pixelRatio: devicePixelRatio };
  #reported = '';
  #buffer?: HTMLCanvasElement;
  #availableHeight = availableHeight;
  #scheduled = false;

  /** @internal */
  constructor(wrapper: HTMLElement) {
    super();
    this.#wrapper = wrapper;
  }

  get width(): number {
    observe(this);
    return this.#size.width;
  }

  get height(): number {
    observe(this);
    return this.#size.height;
  }

  get pixelRatio(): number {
    observe(this);
    return this.#size.pixelRatio;
  }

  get fullscreen(): boolean {
    observe(this);
    return document.fullscreenElement === this.#wrapper || this.#wrapper.classList.contains(fillsPage);
  }

  /** Lays `size` over the options in markup, until the next call or until those change. */
  resize(size?: DisplaySize): void {
    readSize(size);
    this.#sizing = readSize({ ...this.#options, ...size });
    this.#overrides = size;
    this.#schedule();
  }

  async toggleFullscreen(): Promise<void> {
    const wrapper = this.#wrapper;
    if (document.fullscreenElement === wrapper) await document.exitFullscreen();
    else if (this.fullscreen) wrapper.classList.remove(fillsPage);
    else {
      try {
        await wrapper.requestFullscreen();
      } catch {
        // An iPhone has no such method, and an iframe may lack the permission.
        wrapper.classList.add(fillsPage);
      }
    }
    announce(this);
    this.#schedule();
  }

  /** @internal Returns the strip that is painted behind the titles. */
  start(life: Lifetime, measureHeight = availableHeight): HTMLElement {
    const wrapper = this.#wrapper;
    const strip = create('div');
    this.#availableHeight = measureHeight;
    this.#reported = '';
    this.#bar = generated(life, create('div', { className: 'cabinet-bar' }));
    this.#bar.append(strip);
    wrapper.append(this.#bar);
    wrapper.classList.remove(fillsPage);
    addClasses(life, wrapper, 'cabinet-display');
    watchSpace(wrapper, life, () => this.#schedule());
    life.listen(wrapper, 'fullscreenchange', () => announce(this));
    life.listen(window, 'keydown', ({ key, defaultPrevented }: KeyboardEvent) => {
      if (key === 'Escape' && !defaultPrevented && wrapper.classList.contains(fillsPage)) void this.toggleFullscreen();
    });
    life.onStop(() => (this.#bar = undefined));
    return strip;
  }

  /** @internal */
  configure(options?: DisplaySize): void {
    readSize(options);
    // An `x-init` may have called `resize` before the markup was first read.
    const overrides = this.#options ? undefined : this.#overrides;
    this.#options = { ...options };
    this.resize(overrides);
  }

  /** @internal New content hears its size even when that has not changed. */
  hold(life: Lifetime, content: HTMLElement, buffer?: HTMLCanvasElement): void {
    addClasses(life, content, 'cabinet-content');
    this.#buffer = buffer;
    life.onStop(() => this.#buffer === buffer && (this.#buffer = undefined));
    this.#reported = '';
    this.#schedule();
  }

  /** @internal Follows the size of a title, which may change the number of rows in the bar. */
  watchTitle(life: Lifetime, title: Element): void {
    const sizes = new ResizeObserver(() => this.#schedule());
    sizes.observe(title);
    life.onStop(() => {
      sizes.disconnect();
      this.#schedule();
    });
  }

  /** @internal Returns the content's size, unless it has no room. */
  layOut(): ContentSize | undefined {
    const wrapper = this.#wrapper;
    if (!this.#bar || !wrapper.getClientRects().length) return;
    const set = (name: string, value: string): void => wrapper.style.setProperty(name, value);
    const { width, height, base } = this.#sizing;

    set('--_cabinet-width', width);
    set('--_cabinet-rendering', base ? 'pixelated' : '');
    const share = height.endsWith('%') && parseFloat(height) / 100;
    set('--_cabinet-height', share ? `${Math.floor(this.#availableHeight(wrapper) * share)}px` : height);

    const area = { width: wrapper.clientWidth, height: this.#bar.offsetTop };
    set('--cabinet-bar-height', `${wrapper.clientHeight - area.height}px`);
    if (area.width < 1 || area.height < 1) return;

    const size = { ...fitContent(this.#sizing, area, devicePixelRatio), pixelRatio: devicePixelRatio };
    set('--_cabinet-content-width', `${size.width}px`);
    set('--_cabinet-content-height', `${size.height}px`);
    set(
      '--_cabinet-content-inset',
      `${(area.height - size.height) >> 1}px auto auto ${(area.width - size.width) >> 1}px`,
    );
    this.#report(size);
    return size;
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      this.layOut();
    });
  }

  #report(size: ContentSize): void {
    const summary = JSON.stringify(size);
    if (summary === this.#reported) return;
    this.#reported = summary;
    this.#size = size;
    for (const side of ['width', 'height'] as const) {
      const pixels = Math.round(size[side] * size.pixelRatio) || 1;
      // Setting a side wipes the canvas, even when the number is the same.
      if (this.#buffer && this.#buffer[side] !== pixels) this.#buffer[side] = pixels;
    }
    announce(this);
    emit(this.#wrapper, 'display:resize', { ...size });
  }
}
