// Sorts each run of 256 keys in one workgroup, keeping equal keys in order. Merging the runs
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
