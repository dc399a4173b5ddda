/** Waits for a condition, and not for a time, so that a busy machine only makes a test slower. */
export async function until(holds, describe = () => String(holds)) {
  const deadline = Date.now() + 60_000;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
