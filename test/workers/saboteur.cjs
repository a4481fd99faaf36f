// Preloaded into the command line by the fault tests. It breaks workers from inside a real HiGHS solve:
// SABOTAGE is "how,workers", and the first that many workers to start are broken in that way.
const { isMainThread, threadId } = process.getBuiltinModule("node:worker_threads");
const { writeSync } = process.getBuiltinModule("node:fs");

const [how, workers] = process.env.SABOTAGE.split(",");

function strike(runtime) {
  writeSync(2, `sabotage: ${how}\n`);
  if (how === "exit") process.exit(9);
  if (how === "throw") throw new Error("a sabotaged solver");
  if (how === "abort") Object.values(runtime).find(({ name }) => name === "__abort_js")();
  if (how === "hang") for (;;);
  for (const hoard = []; ;) hoard.push(new Array(1e5).fill(0.5));
}

if (!isMainThread && how === "slow") {
  // A minute passes between any two readings of the clock.
  let minutes = 0;
  performance.now = () => 60_000 * minutes++;
} else if (!isMainThread && threadId <= Number(workers)) {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (module, imports) => {
    if (how === "load") return Promise.reject(new RangeError("no memory for a new instance"));
    // HiGHS reads the clock in every solve.
    const [runtime] = Object.values(imports);
    for (const [key, { name }] of Object.entries(runtime))
      if (/_now$|clock/.test(name)) runtime[key] = () => strike(runtime);
    return instantiate(module, imports);
  };
}
