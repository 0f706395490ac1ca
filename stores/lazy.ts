const building: string[] = [];

/** A function that creates its value at the first call. A cycle among such values is an error that shows the chain. */
/* @__NO_SIDE_EFFECTS__ */
export function lazy<Value>(name: string, create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  let isBuilding = false;
  return () => {
    if (made) return made.value;
    if (isBuilding) throw new Error(`Circular dependency: ${[...building, name].join(' → ')}`);
    isBuilding = true;
    building.push(name);
    try {
      made = { value: create() };
      return made.value;
    } finally {
      isBuilding = false;
      building.pop();
    }
  };
}
