/** How far a line reaches with its ruby readings, and how far those of the lines before it hang down. */
export interface Reach {
  top: number;
  bottom: number;
  floorOfEarlier: number;
}

/** A reading lies outside the rectangle of its letters, and may reach into the next line's space. */
export function reachOf(line: DOMRect, paragraph: Element): Reach {
  const reach = { top: line.top, bottom: line.bottom, floorOfEarlier: -Infinity };
  for (const reading of paragraph.querySelectorAll('rt')) {
    const bases = [...(reading.closest('ruby') ?? reading).getClientRects()];
    for (const rect of reading.getClientRects()) {
      // A long ruby may break over two lines.
      const distance = (base: DOMRect): number => Math.abs(middle(base) - middle(rect));
      const base = middle(bases.sort((a, b) => distance(a) - distance(b))[0] ?? rect);
      if (base < line.top) reach.floorOfEarlier = Math.max(reach.floorOfEarlier, rect.bottom);
      else if (base < line.bottom) {
        // Scrolling is rounded to whole pixels, which could shave the reading.
        reach.top = Math.min(reach.top, rect.top - 0.5);
        reach.bottom = Math.max(reach.bottom, rect.bottom);
      }
    }
  }
  return reach;
}

export function middle({ top, height }: DOMRect): number {
  return top + height / 2;
}
