/**
 * Left alone, the bundler makes a file for every set of parts that share something, and a page waits for each of them.
 * From the `chunks` of such a build, this names three shared files for the modules of the two most used parts.
 */
export function nameSharedFiles(chunks) {
  const byFile = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const importsOf = (chunk) => chunk.imports.flatMap((file) => [byFile.get(file), ...importsOf(byFile.get(file))]);
  const sharedWith = (part) => {
    const entry = chunks.find(({ isEntry, name }) => isEntry && name === part);
    return new Set(importsOf(entry).flatMap(({ moduleIds }) => moduleIds));
  };
  const [ofItems, ofDisplay] = ['items', 'display'].map(sharedWith);

  return (id) => {
    if (ofItems.has(id)) return ofDisplay.has(id) ? 'core' : 'store';
    return ofDisplay.has(id) ? 'look' : null;
  };
}

/**
 * Much of the items part runs at load. This comment has Chromium compile all of its files off the main thread, as they
 * arrive. In the other files most code waits for the user, and compiling it first would only delay the start.
 */
export function compileHintFor({ name }) {
  return ['items', 'store', 'core'].includes(name) ? '//# allFunctionsCalledOnLoad' : '';
}
