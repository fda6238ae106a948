// Folds a sequence into one state for each workgroup. Run it again on those to get a single one.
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
