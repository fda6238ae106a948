const openMpi = ["libmpi.so.40", "libmpi.40.dylib"];
/** Intel MPI and Cray MPICH share the binary interface of MPICH, under the second name. */
const mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

/** What the launcher of this process tells of the job. */
export interface Launch {
  /** Not every launcher tells it. */
  readonly size: number | undefined;
  /** The files that may hold the launcher's own library, the likeliest first. */
  readonly libraries: readonly string[];
}

/** Nothing if no launcher started this process. */
export function findLaunch(environment: NodeJS.ProcessEnv): Launch | undefined {
  const { OMPI_COMM_WORLD_SIZE, PMI_SIZE, PMIX_RANK, SLURM_STEP_NUM_TASKS } = environment;
  const launch = (size: string | undefined, libraries: string[]): Launch => ({
    size: size ? Number(size) : undefined,
    libraries: environment.TENEL_MPI_LIBRARY ? [environment.TENEL_MPI_LIBRARY] : libraries,
  });
  if (OMPI_COMM_WORLD_SIZE) return launch(OMPI_COMM_WORLD_SIZE, openMpi);
  if (PMI_SIZE) return launch(PMI_SIZE, [...mpich, ...openMpi]);
  return PMIX_RANK ? launch(SLURM_STEP_NUM_TASKS, [...openMpi, ...mpich]) : undefined;
}
