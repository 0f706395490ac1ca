import { isGenerated } from '../elements.js';
import { Lifetime } from '../lifetime.js';

interface Waiting {
  life: Lifetime;
  views: unknown;
  attribute: string;
  expression: string;
}

const waiting = new WeakMap<Element, Waiting>();

/**
 * Alpine starts a directive again when a morph changes its expression. The menus that `build` made wait for that start
 * until the next paint, so that one which is open stays so.
 */
export function keepForNextSchema<Views>(
  el: Element,
  { original: attribute, expression }: { original: string; expression: string },
  directiveLife: Lifetime,
  build: (life: Lifetime) => Views,
): Views {
  const earlier = waiting.get(el);
  waiting.delete(el);
  const isHeir =
    earlier?.attribute === attribute && earlier.expression !== expression && [...el.children].some(isGenerated);
  if (!isHeir) earlier?.life.stop();
  const life = isHeir ? earlier.life : new Lifetime();
  const views = isHeir ? (earlier.views as Views) : build(life);

  directiveLife.onStop(() => {
    if (!el.isConnected || !expression) return life.stop();
    const own = { life, views, attribute, expression };
    waiting.set(el, own);
    requestAnimationFrame(() => {
      if (waiting.get(el) !== own) return;
      waiting.delete(el);
      life.stop();
    });
  });
  return views;
}
