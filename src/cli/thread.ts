/** What a further thread of the command does. The module sets to work as it is loaded. */
export async function work(): Promise<void> {
  await import('../node/corpus/worker.js');
}
