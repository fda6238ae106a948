const asRoot = process.getuid?.() === 0 ? ["--allow-run-as-root"] : [];
const words = (text) => text.split(" ");

/** The commands that start so many ranks on this machine, on shared memory and loopback alone. */
export const launchers = {
  "Open MPI": (ranks) => [
    ...words("mpirun.openmpi --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"),
    ...[...asRoot, "--use-hwthread-cpus", "--oversubscribe", "-n", String(ranks)],
  ],
  MPICH: (ranks) => [
    ...words("mpirun.mpich -launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -iface lo"),
    ...["-genv", "UCX_TLS", "self,sm", "-n", String(ranks)],
  ],
};
