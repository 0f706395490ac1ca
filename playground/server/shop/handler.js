import { cart, shelves } from './fragments.js';
import { page } from './page.js';
import { readVisitor } from './visitor.js';

const views = { '/': page, '/shelves': shelves, '/cart': cart };

/** Answers everything under /shop with HTML made for the visitor's cookies. */
export function shopHandler() {
  return (request, response, next) => {
    const view = views[request.url.split('?')[0]];
    if (!view) return next();
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' });
    response.end(String(view(readVisitor(request.headers.cookie))));
  };
}
