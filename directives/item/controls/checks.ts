import { observe } from '../../../stores/signals.js';
import { fromChoice, isChoiceOf, listLike } from '../kinds.js';
import { isList, partsOf } from '../text.js';
import type { Control, Siblings } from './control.js';

/** Announced when a member of a group comes, goes or gets another value. */
export const groups = {};

type IsPreset = (box: HTMLInputElement) => boolean;

export function checkbox(el: HTMLInputElement, siblings: Siblings, isPreset: IsPreset): Control {
  const isInGroup = el.hasAttribute('value');
  // Checkboxes with one value between them are the same switch in several places.
  const differ = (boxes: HTMLInputElement[]): boolean =>
    new Set(boxes.filter((box) => box.hasAttribute('value')).map((box) => box.value)).size > 1;
  return {
    group: isInGroup ? 'checkbox' : undefined,
    settings(key) {
      const boxes = isInGroup ? siblings(key) : [el];
      if (!boxes.length) return undefined;
      const preset = boxes.filter(isPreset).map((box) => box.value);
      return { valueDefault: differ(boxes) ? [...new Set(preset)] : preset.length > 0 };
    },
    state: () => el.checked,
    read(holding, key) {
      const { value, valueDefault, example } = holding;
      const boxes = siblings(key);
      if (!isList(example) && !(valueDefault === null && differ(boxes))) {
        return typeof example === 'number' ? Number(el.checked) : el.checked;
      }
      let chosen = isList(value) ? [...value] : [];
      // A tick that was refused is still on screen, so it is part of this entry too.
      for (const box of [...boxes.filter((other) => other.validity?.customError), el]) {
        const isListed = chosen.some((part) => isChoiceOf(box.value, part));
        if (!box.checked) chosen = chosen.filter((part) => !isChoiceOf(box.value, part));
        else if (!isListed) chosen.push(fromChoice(box.value, holding));
      }
      return listLike(example, chosen);
    },
    show({ value, example }) {
      el.checked = isList(example) ? partsOf(value).some((part) => isChoiceOf(el.value, part)) : !!value;
    },
  };
}

export function radio(el: HTMLInputElement, siblings: Siblings, isPreset: IsPreset): Control {
  const standsFor = (box: HTMLInputElement, value: unknown): boolean => isChoiceOf(box.value, partsOf(value)[0]);
  return {
    group: 'radio',
    settings(key) {
      const radios = siblings(key);
      return radios.length ? { valueDefault: radios.findLast(isPreset)?.value } : undefined;
    },
    state: () => el.checked,
    read(holding) {
      if (!el.checked) return holding.value;
      const choice = fromChoice(el.value, holding);
      return isList(holding.example) ? listLike(holding.example, el.value ? [choice] : []) : choice;
    },
    show({ value, valueDefault }, key) {
      // The default stands in for a choice that is not on offer, until the radio for that choice arrives.
      const mayStandIn = standsFor(el, valueDefault) && value !== null;
      if (mayStandIn) observe(groups);
      el.checked = standsFor(el, value) || (mayStandIn && !siblings(key).some((other) => standsFor(other, value)));
    },
  };
}
