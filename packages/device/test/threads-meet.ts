import { atomicAdd, portable } from "@tenel/device";

const count = 100_000;

const meet = portable({ atomicAdd, count }, ({ atomicAdd, count }) => (i, { flag, hasMet }) => {
  if (i === count - 1) atomicAdd(flag, 0, 1);
  for (let tries = 0; i === 0 && tries < 2e9 && !hasMet[0]; tries++) {
    hasMet[0] = atomicAdd(flag, 0, 0);
  }
});

/**
 * Whether a second thread takes part in a launch. Results cannot tell, since one thread does the
 * share of any that is missing. So the first index waits here until the last has run.
 */
export async function threadsMeet(device) {
  const [flag, hasMet] = [device.allocate("i32", 1), device.allocate("i32", 1)];
  device.parallelFor(count, meet, { flag, hasMet }, { vectorize: false });
  return (await hasMet.read())[0] === 1;
}
