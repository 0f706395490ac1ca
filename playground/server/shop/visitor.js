import { currencies, kinds, orders, products } from './catalogue.js';

export const prefix = 'shop_';

/** The visitor's items, from the `Cookie` header. Anyone can edit a cookie, so each is checked against the catalogue. */
export function readVisitor(cookieHeader = '') {
  const item = (key) => readItem(cookieHeader, key);
  const oneOf = (key, choices) => (choices.includes(item(key)) ? item(key) : choices[0]);
  const cart = item('cart');
  return {
    search: typeof item('search') === 'string' ? item('search') : '',
    kind: oneOf('kind', kinds),
    inStock: item('inStock') === true,
    order: oneOf('order', Object.keys(orders)),
    currency: oneOf('currency', Object.keys(currencies)),
    lines: products
      .filter(({ id, stock }) => stock && Number.isInteger(cart?.[id]) && cart[id] > 0)
      .map((product) => ({ product, count: Math.min(cart[product.id], product.stock) })),
  };
}

/** An item's cookie holds percent-encoded JSON. */
function readItem(cookieHeader, key) {
  const start = `${prefix}${key}=`;
  const cookie = cookieHeader.split(/;\s*/).find((pair) => pair.startsWith(start));
  try {
    return cookie && JSON.parse(decodeURIComponent(cookie.slice(start.length).replaceAll('+', ' ')));
  } catch {
    return undefined;
  }
}
