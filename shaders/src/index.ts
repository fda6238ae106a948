// Made from the .wgsl files by `pnpm vitest run shaders --update`. Edit those.

export const reduceSource: string = `// Folds a sequence into one state for each workgroup. Run it again on those to get a single one.
//
// It needs the struct State, and:
//   count() -> i32                         the length of the sequence
//   element(index: i32) -> State           called once for each index
//   identity() -> State
//   combine(a: State, b: State) -> State   associative and commutative
//   deliver(group: i32, total: State)

const THREADS = 128u;

var<workgroup> states: array<State, THREADS>;

@compute @workgroup_size(THREADS)
fn main(
  @builtin(local_invocation_index) thread: u32,
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
) {
  // Neighbouring threads take neighbouring elements, so that their loads merge.
  var state = identity();
  for (var index = group.x * THREADS + thread; index < u32(count()); index += groups.x * THREADS) {
    state = combine(state, element(i32(index)));
  }
  states[thread] = state;

  for (var distance = THREADS / 2; distance > 0; distance /= 2) {
    workgroupBarrier();
    if (thread < distance) {
      state = combine(state, states[thread + distance]);
      states[thread] = state;
    }
  }
  if (thread == 0) {
    deliver(i32(group.x), state);
  }
}
`;

export const scanSource: string = `// Scans one block of a sequence in each workgroup. A whole scan runs it three times: for the
// blocks' totals, over those totals, and for the blocks again with what comes before each.
//
// It needs the struct State, and:
//   count() -> i32                         the length of the sequence
//   span() -> i32                          the length of a block
//   element(index: i32) -> State           called once for each index, before emit
//   identity() -> State
//   combine(a: State, b: State) -> State   associative; a comes before b
//   carry(block: i32) -> State             what the block starts from
//   emit(index: i32, before: State, after: State)
//   deliver(block: i32, total: State)

const THREADS = 64u;
// Each thread walks along this many elements of a tile by itself.
const RUN = 8u;

var<workgroup> totals: array<State, THREADS>;

@compute @workgroup_size(THREADS)
fn main(@builtin(local_invocation_index) thread: u32, @builtin(workgroup_id) block: vec3u) {
  let begin = block.x * u32(span());
  let end = min(begin + u32(span()), u32(count()));
  var before_tile = carry(i32(block.x));

  for (var tile = begin; tile < end; tile += THREADS * RUN) {
    let first = tile + thread * RUN;
    var run: array<State, RUN>;
    var total = identity();
    for (var at = 0u; at < RUN && first + at < end; at++) {
      run[at] = element(i32(first + at));
      total = combine(total, run[at]);
    }
    totals[thread] = total;

    // The scan of Hillis and Steele (1986) over the threads' totals.
    for (var distance = 1u; distance < THREADS; distance *= 2) {
      workgroupBarrier();
      if (thread >= distance) {
        total = combine(totals[thread - distance], total);
      }
      workgroupBarrier();
      totals[thread] = total;
    }
    workgroupBarrier();

    var before = before_tile;
    if (thread > 0) {
      before = combine(before, totals[thread - 1]);
    }
    before_tile = combine(before_tile, totals[THREADS - 1]);
    workgroupBarrier();

    for (var at = 0u; at < RUN && first + at < end; at++) {
      let after = combine(before, run[at]);
      emit(i32(first + at), before, after);
      before = after;
    }
  }
  if (thread == 0) {
    deliver(i32(block.x), before_tile);
  }
}
`;

export const sortSource: string = `// Sorts each run of 256 keys in one workgroup, keeping equal keys in order. Merging the runs
// completes a sort.
//
// It needs the struct State, which holds a key, and:
//   count() -> i32                         the number of keys
//   key(index: i32) -> State
//   precedes(a: State, b: State) -> i32    not zero if a must come before b
//   deliver(index: i32, place: i32)        where the element at an index belongs

const RUN = 256u;

var<workgroup> keys: array<State, RUN>;

@compute @workgroup_size(RUN)
fn main(
  @builtin(local_invocation_index) thread: u32,
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
) {
  let begin = (group.y * groups.x + group.x) * RUN;
  if (begin >= u32(count())) {
    return;
  }
  let size = min(RUN, u32(count()) - begin);
  let own = key(i32(begin + min(thread, size - 1)));

  // A thread keeps its key. In a merge, the key's place is its place in its own half, plus the
  // number of keys in the other half that go before it, which a bisection finds.
  var place = thread;
  for (var width = 1u; width < size; width *= 2) {
    keys[place] = own;
    workgroupBarrier();
    if (thread < size) {
      let is_right = (place & width) != 0;
      let other = min((place ^ width) & ~(width - 1), size);
      var low = other;
      var high = min(other + width, size);
      while (low < high) {
        let probe = (low + high) / 2;
        if (select(precedes(keys[probe], own) != 0, precedes(own, keys[probe]) == 0, is_right)) {
          low = probe + 1;
        } else {
          high = probe;
        }
      }
      place = (place & ~width) + (low - other);
    }
    workgroupBarrier();
  }
  if (thread < size) {
    deliver(i32(begin + thread), i32(begin + place));
  }
}
`;
