/**
 * The C library behind the native back end: memory, loading of kernels, and a pool of threads.
 * Addresses and sizes cross to JavaScript as doubles, which hold them exactly.
 */
export const runtimeSource = `
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

#define POINTER(address) ((char *)(uintptr_t)(address))

/* Vector loads may reach this far past either end of an array. */
enum { MARGIN = 256, HUGE_PAGE = 2 << 20, MAPPED_FROM = 1 << 18 };

typedef struct { void *base; size_t mapped; } Header;

double tenel_allocate(double bytes) {
  static atomic_uint turn;
  size_t size = (size_t)bytes + 2 * MARGIN;
  Header header = {0, 0};
  char *start;
  if (size < MAPPED_FROM) {
    if (posix_memalign(&header.base, 64, size)) return 0;
    start = memset(header.base, 0, size);
  } else {
    /* Arrays start at different offsets, so that equal indices do not share a cache set. */
    size_t stagger = turn++ % 32 * 69 * 64;
    size_t alignment = size < HUGE_PAGE / 2 ? 1 : HUGE_PAGE;
    header.mapped = size + stagger + 2 * alignment;
    header.base = mmap(0, header.mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (header.base == MAP_FAILED) return 0;
    start = POINTER(((uintptr_t)header.base + alignment - 1) / alignment * alignment) + stagger;
#ifdef MADV_HUGEPAGE
    if (alignment > 1) madvise(header.base, header.mapped, MADV_HUGEPAGE);
#endif
  }
  memcpy(start, &header, sizeof header);
  return (double)(uintptr_t)(start + MARGIN);
}

void tenel_release(double address) {
  Header header;
  memcpy(&header, POINTER(address) - MARGIN, sizeof header);
  if (header.mapped) munmap(header.base, header.mapped);
  else free(header.base);
}

void tenel_write(double address, const void *values, double bytes) {
  memcpy(POINTER(address), values, (size_t)bytes);
}

void tenel_read(double address, void *values, double bytes) {
  memcpy(values, POINTER(address), (size_t)bytes);
}

double tenel_load(const char *path) {
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  return library ? (double)(uintptr_t)dlsym(library, "kernel") : 0;
}

/*
 * Each thread starts on its own share of the items, which keeps data in its cache from launch to
 * launch, and then helps with the others'. So a thread that the system has put aside delays a
 * launch by one chunk at most.
 */
enum { MAX_THREADS = 1024, CHUNKS_PER_SHARE = 16, SPIN_NANOSECONDS = 100000 };

typedef void Kernel(const double *parameters, int64_t begin, int64_t end);

static struct { _Alignas(128) _Atomic int64_t next; int64_t end; } shares[MAX_THREADS];
static struct { Kernel *kernel; const double *parameters; int64_t chunk; int threads; } job;
static _Alignas(128) atomic_uint generation;
static _Alignas(128) atomic_int is_open, helping, sleeping;
static int started = 1;
static pthread_mutex_t launching = PTHREAD_MUTEX_INITIALIZER, bed = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t alarm_clock = PTHREAD_COND_INITIALIZER;

static void relax(void) {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  __asm__ volatile("yield");
#endif
}

static int64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * (int64_t)1000000000 + time.tv_nsec;
}

static void work(int thread) {
  for (int turn = 0; turn < job.threads; turn++) {
    int owner = (thread + turn) % job.threads;
    int64_t begin, end = shares[owner].end;
    while ((begin = atomic_fetch_add(&shares[owner].next, job.chunk)) < end)
      job.kernel(job.parameters, begin, begin + job.chunk < end ? begin + job.chunk : end);
  }
}

static void *serve(void *argument) {
  int thread = (int)(intptr_t)argument;
  for (unsigned seen = 0;;) {
    for (int64_t until = now() + SPIN_NANOSECONDS; generation == seen && now() < until;) relax();
    if (generation == seen) {
      pthread_mutex_lock(&bed);
      sleeping++;
      while (generation == seen) pthread_cond_wait(&alarm_clock, &bed);
      sleeping--;
      pthread_mutex_unlock(&bed);
    }
    seen = generation;
    helping++;
    if (is_open && thread < job.threads) work(thread);
    helping--;
  }
  return 0;
}

/* Workers block all signals, which belong to the host program. */
static void start_workers(int threads) {
  sigset_t all, previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  pthread_t worker;
  while (started < threads && !pthread_create(&worker, 0, serve, (void *)(intptr_t)started)) {
    pthread_detach(worker);
    started++;
  }
  pthread_sigmask(SIG_SETMASK, &previous, 0);
}

void tenel_launch(double address, const double *parameters, double count, int threads) {
  Kernel *kernel = (Kernel *)(uintptr_t)address;
  int64_t items = (int64_t)count;
  if (threads < 2) {
    kernel(parameters, 0, items);
    return;
  }
  pthread_mutex_lock(&launching);
  if (started < threads) start_workers(threads);
  job.kernel = kernel;
  job.parameters = parameters;
  job.threads = threads;
  job.chunk = items / (threads * CHUNKS_PER_SHARE) + 1;
  /* In a long launch, the wait for the last chunk costs more than further chunks do. */
  if (job.chunk > 2048) job.chunk /= 4;
  for (int thread = 0; thread < threads; thread++) {
    shares[thread].next = items * thread / threads;
    shares[thread].end = items * (thread + 1) / threads;
  }
  is_open = 1;
  generation++;
  if (sleeping) {
    pthread_mutex_lock(&bed);
    pthread_cond_broadcast(&alarm_clock);
    pthread_mutex_unlock(&bed);
  }
  work(0);
  is_open = 0;
  for (int spins = 0; helping; spins++) {
    if (spins < 4096) relax();
    else sched_yield();
  }
  pthread_mutex_unlock(&launching);
}
`;
