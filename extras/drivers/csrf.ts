import { readCookies } from '../../stores/drivers/cookie.js';

/** The page's CSRF token, under the header that the framework which put it there expects. */
export function csrfHeaders(): [name: string, token: string][] {
  const meta = (name: string): string | undefined =>
    document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;
  const cookies = readCookies();
  const djangoField = document.querySelector<HTMLInputElement>('input[name="csrfmiddlewaretoken"]');
  const candidates = [
    ['X-CSRF-Token', meta('csrf-token')], // Rails, Laravel, Phoenix
    [meta('_csrf_header') ?? 'X-CSRF-Token', meta('_csrf')], // Spring
    ['X-XSRF-Token', cookies.get('XSRF-TOKEN')], // Laravel, Spring
    ['X-CSRFToken', cookies.get('csrftoken') ?? djangoField?.value], // Django
  ];
  return candidates.filter((header): header is [string, string] => !!header[1]);
}
