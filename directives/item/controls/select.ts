import { fromChoice, isChoiceOf, listLike, type Holding } from '../kinds.js';
import { isList, partsOf } from '../text.js';
import type { Control } from './control.js';

export function select(el: HTMLSelectElement): Control {
  const valuesOf = (options: Iterable<HTMLOptionElement>): string[] => [...options].map(({ value }) => value);
  const choices = (): string[] => valuesOf(el.options);
  return {
    choices,
    settings() {
      const preset = valuesOf([...el.options].filter((option) => option.defaultSelected));
      return { valueDefault: el.multiple ? preset : (preset.at(-1) ?? el.options[0]?.value) };
    },
    state: () => valuesOf(el.selectedOptions),
    read: (holding) => readChoices(valuesOf(el.selectedOptions), holding, el.multiple ? choices() : undefined),
    show({ value, valueDefault }) {
      const options = [...el.options];
      if (el.multiple) {
        for (const option of options) option.selected = partsOf(value).some((part) => isChoiceOf(option.value, part));
        return;
      }
      const indexOf = (wanted: unknown): number => {
        const part = isList(wanted) ? ([...wanted][0] ?? null) : wanted;
        const fits = (option?: HTMLOptionElement): boolean => !!option && isChoiceOf(option.value, part);
        // Of two options with one value, the user's stays.
        return fits(options[el.selectedIndex]) ? el.selectedIndex : options.findIndex(fits);
      };
      const found = indexOf(value);
      // A form does not send a disabled option, although the select would pass as filled in.
      const isOnOffer = found >= 0 && (el.disabled || !options[found]!.disabled);
      el.selectedIndex = !isOnOffer && value !== null ? indexOf(valueDefault) : found;
    },
  };
}

/** `offered` is given for a control that takes several: what it does not offer cannot have been deselected. */
export function readChoices(chosen: string[], holding: Holding, offered?: string[]): unknown {
  const { value, example } = holding;
  if (!offered && !isList(example)) return fromChoice(chosen[0] ?? '', holding);
  const absent = offered && isList(value) ? [...value].filter((part) => !isOffered(offered, part)) : [];
  const parts = chosen.filter((choice) => offered || choice).map((choice) => fromChoice(choice, holding));
  return listLike(example, [...absent, ...parts]);
}

export function isOffered(choices: string[], value: unknown): boolean {
  return choices.some((choice) => isChoiceOf(choice, value));
}
