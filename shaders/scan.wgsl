// Scans one block of a sequence in each workgroup. A whole scan runs it three times: for the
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
