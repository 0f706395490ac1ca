import { html } from '../html.js';
import { currencies, orders, products } from './catalogue.js';

// Alpine runs what is in a directive, escaped or not. So values go in data attributes, and expressions read those.
const addOne = '$items.cart[$el.dataset.id] = Math.min(($items.cart[$el.dataset.id] ?? 0) + 1, $el.dataset.stock)';
const removeOne = '--$items.cart[$el.dataset.id] > 0 || delete $items.cart[$el.dataset.id]';

export function shelves({ search, kind, inStock, order, currency }) {
  const found = products
    .filter((product) => (kind === 'All' || product.kind === kind) && (product.stock || !inStock))
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
    .sort(orders[order]);
  if (!found.length) return html`<p class="empty">Nothing here matches “${search}”.</p>`;
  return html`<ul class="shelves">
    ${found.map((product) => card(product, currency))}
  </ul>`;
}

export function cart({ lines, currency }) {
  const total = lines.reduce((sum, { product, count }) => sum + priceOf(product, currency) * count, 0);
  const contents = html`
    <ul>
      ${lines.map((line) => cartLine(line, currency))}
    </ul>
    <p class="total">Total <b>${money(total, currency)}</b></p>
    <button class="button" @click="$items.removeItem('cart')">Empty the cart</button>
  `;
  return html`<h2>Cart</h2>
    ${lines.length ? contents : html`<p class="empty">Your cart is empty.</p>`}`;
}

function card(product, currency) {
  const { id, name, kind, picture, stock } = product;
  const add = html`
    <button class="button" aria-label="Add ${name}" data-id="${id}" data-stock="${stock}" @click="${addOne}">
      Add
    </button>
  `;
  return html`
    <li>
      <div class="picture" data-kind="${kind}" aria-hidden="true">${picture}</div>
      <h2>${name}</h2>
      <b>${money(priceOf(product, currency), currency)}</b>
      ${stock ? add : html`<span class="empty">Sold out</span>`}
    </li>
  `;
}

/** htmx gives the focus back to a swapped button that has an id. */
function cartLine({ product, count }, currency) {
  const { id, name, stock } = product;
  return html`
    <li>
      <span
        >${name}<small
          >${money(priceOf(product, currency) * count, currency)}${count === stock && ', all we have'}</small
        ></span
      >
      <button id="fewer-${id}" class="button" aria-label="One fewer ${name}" data-id="${id}" @click="${removeOne}">
        −
      </button>
      <b>${count}</b>
      <button
        id="more-${id}"
        class="button"
        aria-label="One more ${name}"
        data-id="${id}"
        data-stock="${stock}"
        @click="${addOne}"
      >
        +
      </button>
    </li>
  `;
}

function priceOf({ price }, currency) {
  return Math.round(price * currencies[currency]);
}

function money(cents, currency) {
  return (cents / 100).toLocaleString('en', { style: 'currency', currency });
}
