import { isSnapshotCopy } from '../repair.js';

const met = new WeakSet<Element>();

/** Whether the user made an entry before the control was first bound, as while a slow script loads. */
export function hasEarlyEntry(el: HTMLInputElement): boolean {
  // A copy of a control that the user once changed counts as changed too.
  if (met.has(el) || isSnapshotCopy(el)) return false;
  met.add(el);
  // After Back, the browser may have put an old entry there, and marked it as the user's.
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // `:is` lets a browser pass over the selectors that it does not know.
  if (visit?.type !== 'back_forward' && el.matches(':is(:user-valid, :user-invalid)')) return true;
  const isFilledByAlpine = el.getAttributeNames().some((name) => /:value$|[-:]model/.test(name));
  const isTyped = typeof el.selectionStart === 'number' || el.type === 'email' || el.type === 'number';
  return el.matches(':focus') && isTyped && !isFilledByAlpine && el.value !== el.defaultValue;
}
